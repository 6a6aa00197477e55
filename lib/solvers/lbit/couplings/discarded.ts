/**
 * Statistics of the interaction among the orbitals, B_lmnp = Σ V_ij φ_l(i) φ_m(i) φ_n(j) φ_p(j). The sum takes each
 * interacting pair once, with j ahead of i: on a chain j = i + 1, and on a lattice the next site along each axis.
 * H_eff keeps B_lm = B_llmm - B_lmlm. The largest of what it drops are the assisted hoppings B_llps.
 */
import { shortest } from "../../../lattice/box.ts";
import { coordinateOf, type Graph } from "../../../lattice/graph.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { Accumulator, fromEntries, rowOf, type Sparse } from "../../../support/sparse.ts";
import type { Basis } from "../basis.ts";

/** Histograms have bins of width 1 in the natural logarithm, between these ends. The last also takes all above. */
export const LOG_LEAST = -60;
export const LOG_MOST = 10;
/** The longest distance at which J is averaged. */
export const MOST_DISTANCE = 24;

export interface CouplingStatistics {
  /** Counts of ln |B_lm| over ordered pairs, and of ln |B_llps| and ln |B_llps / (ε_s - ε_p)| over ordered triples. */
  kept: Float64Array;
  discarded: Float64Array;
  ratios: Float64Array;
  /** By the rounded distance between centres: the number of pairs with a J above rounding, and their Σ ln |J|. */
  pairsAt: Float64Array;
  logCouplingAt: Float64Array;
}

const LEAST = Math.exp(LOG_LEAST);

function record(histogram: Float64Array, value: number, times: number): void {
  if (Math.abs(value) >= LEAST) {
    histogram[Math.min(LOG_MOST - 1, Math.floor(Math.log(Math.abs(value)))) - LOG_LEAST] += times;
  }
}

function isAhead(graph: Graph, i: number, j: number): boolean {
  const { geometry } = graph;
  for (let axis = geometry.size.length - 1; axis >= 0; axis--) {
    const plain = coordinateOf(graph, j, axis) - coordinateOf(graph, i, axis);
    const step = shortest(geometry, axis, plain);
    if (step !== 0) return (2 * Math.abs(step) === geometry.size[axis] ? plain : step) > 0;
  }
  return false;
}

function forwardPairs({ system }: Basis): Sparse {
  const { interactions, fields } = system;
  return fromEntries(fields.length, (emit) =>
    fields.forEach((_, i) => {
      const { index, value } = rowOf(interactions, i);
      index.forEach((j, k) => isAhead(system, i, j) && emit(i, j, value[k]));
    }));
}

function decay({ centres, energies, system: { geometry } }: Basis, couplings: Sparse, into: CouplingStatistics): void {
  const axes = geometry.size.length;
  energies.forEach((_, l) => {
    const { index, value } = rowOf(couplings, l);
    index.forEach((m, k) => {
      const steps = geometry.size.map((_, axis) =>
        shortest(geometry, axis, centres[l * axes + axis] - centres[m * axes + axis])
      );
      const distance = Math.round(Math.hypot(...steps));
      if (distance > MOST_DISTANCE || Math.abs(value[k]) < LEAST) return;
      into.pairsAt[distance]++;
      into.logCouplingAt[distance] += Math.log(Math.abs(value[k]));
    });
  });
}

export function couplingStatistics(basis: Basis, couplings: Sparse): CouplingStatistics {
  const { vectors, onSite, energies } = basis;
  const { drive } = basis.system;
  // A drive makes up any whole number of its quanta.
  const folded = (gap: number): number => drive ? gap - drive.frequency * Math.round(gap / drive.frequency) : gap;
  const forward = forwardPairs(basis);
  const sites = energies.length;
  const [kept, discarded, ratios] = [0, 1, 2].map(() => new Float64Array(LOG_MOST - LOG_LEAST));
  const [phi, potential, other, reached, row] = [0, 1, 2, 3, 4].map(() => new Accumulator(sites));
  for (let l = 0; l < sites; l++) {
    // B_llps = Σ_j U(j) φ_p(j) φ_s(j), with the potential U(j) = Σ_i V_ij φ_l(i)².
    const own = rowOf(vectors, l);
    phi.clear();
    potential.clear();
    reached.clear();
    phi.addRow(own);
    for (const i of own.index) {
      for (let k = forward.start[i]; k < forward.start[i + 1]; k++) {
        potential.add(forward.index[k], forward.value[k] * phi.values[i] ** 2);
      }
    }
    for (const j of potential.touched.subarray(0, potential.count)) {
      const least = 0.01 * LEAST / Math.abs(potential.values[j]);
      for (let k = onSite.start[j]; k < onSite.start[j + 1] && Math.abs(onSite.value[k]) > least; k++) {
        reached.add(onSite.index[k], 0);
      }
    }
    for (const p of reached.touched.subarray(0, reached.count)) {
      if (p === l) continue;
      checkpoint();
      const { index, value } = rowOf(vectors, p);
      let exchange = 0;
      other.clear();
      other.addRow({ index, value });
      for (let n = 0; n < index.length; n++) {
        const j = index[n];
        const weight = potential.values[j] * value[n];
        const least = 0.01 * LEAST / Math.abs(weight);
        for (let k = onSite.start[j]; k < onSite.start[j + 1] && Math.abs(onSite.value[k]) > least; k++) {
          if (onSite.index[k] >= p) row.add(onSite.index[k], weight * onSite.value[k]);
        }
        for (let k = forward.start[j]; k < forward.start[j + 1] && phi.values[j] !== 0; k++) {
          exchange += forward.value[k] * phi.values[j] * value[n] * phi.values[forward.index[k]] *
            other.values[forward.index[k]];
        }
      }
      record(kept, row.values[p] - exchange, 1);
      for (let n = 0; n < row.count; n++) {
        const s = row.touched[n];
        if (s === p || s === l) continue;
        record(discarded, row.values[s], 2);
        record(ratios, row.values[s] / folded(energies[s] - energies[p]), 2);
      }
      row.clear();
    }
  }
  const [pairsAt, logCouplingAt] = [0, 1].map(() => new Float64Array(MOST_DISTANCE + 1));
  const statistics = { kept, discarded, ratios, pairsAt, logCouplingAt };
  decay(basis, couplings, statistics);
  return statistics;
}
