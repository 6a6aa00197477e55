/**
 * Statistics of the interaction among the orbitals, B_lmnp = Σ V_ij φ_l(i) φ_m(i) φ_n(j) φ_p(j). The sum takes each
 * interacting pair once, with j ahead of i: on a chain j = i + 1, and on a lattice the next site along each axis.
 * H_eff keeps B_lm = B_llmm - B_lmlm. The largest of what it drops are the assisted hoppings B_llps.
 */
import { shortest } from "../../../lattice/box.ts";
import { coordinateOf, type Graph } from "../../../lattice/graph.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { Accumulator, fromEntries, rowOf, type Sparse } from "../../../support/sparse.ts";
import type { Protocol } from "../../../system/protocol.ts";
import type { System } from "../../../system/system.ts";
import type { Basis } from "../basis.ts";
import { LOG_LEAST, LOG_MOST, MOST_DISTANCE } from "./bins.ts";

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

/** Counts a value some number of times, in the bin of its logarithm. */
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

/** V_ij where j is ahead of i, so that each pair stands once. */
function forwardPairs(system: System): Sparse {
  const { hamiltonian: { interactions }, fields } = system;
  return fromEntries(fields.length, (emit) =>
    fields.forEach((_, i) => {
      const { index, value } = rowOf(interactions, i);
      index.forEach((j, k) => isAhead(system, i, j) && emit(i, j, value[k]));
    }));
}

/** The elements of B that have one orbital l twice. */
class Elements {
  readonly #pairs: Sparse;
  /** φ_l and φ_p by site. */
  readonly #phiL: Accumulator;
  readonly #phiP: Accumulator;
  /** U(j) = Σ_i V_ij φ_l(i)², the potential that orbital l makes. */
  readonly #potential: Accumulator;
  readonly #sums: Accumulator;

  constructor(readonly basis: Basis) {
    this.#pairs = forwardPairs(basis.system);
    [this.#phiL, this.#phiP, this.#potential, this.#sums] = [0, 1, 2, 3].map(() =>
      new Accumulator(basis.energies.length)
    );
  }

  /** Adds weight × φ_s(j) to the sum of each orbital s from `first` on, unless that is far too small for any bin. */
  #addOrbitalsOn(j: number, weight: number, first: number): void {
    const { start, index, value } = this.basis.onSite;
    const least = 0.01 * LEAST / Math.abs(weight);
    for (let k = start[j]; k < start[j + 1] && Math.abs(value[k]) > least; k++) {
      if (index[k] >= first) this.#sums.add(index[k], weight * value[k]);
    }
  }

  /** Takes the orbital l, and returns the other orbitals p that feel its potential. */
  load(l: number): Int32Array {
    const { start, index, value } = this.#pairs;
    const orbital = rowOf(this.basis.vectors, l);
    const potential = this.#potential;
    this.#phiL.clear();
    this.#phiL.addRow(orbital);
    potential.clear();
    orbital.index.forEach((i, n) => {
      for (let k = start[i]; k < start[i + 1]; k++) potential.add(index[k], value[k] * orbital.value[n] ** 2);
    });
    this.#sums.clear();
    for (const j of potential.touched.subarray(0, potential.count)) this.#addOrbitalsOn(j, potential.values[j], 0);
    return this.#sums.take().index.filter((p) => p !== l);
  }

  /** B_llps = Σ_j U(j) φ_p(j) φ_s(j) for each s ≥ p. The next call overwrites it. */
  assistedHoppings(p: number): Accumulator {
    const { index, value } = rowOf(this.basis.vectors, p);
    this.#sums.clear();
    for (let n = 0; n < index.length; n++) {
      this.#addOrbitalsOn(index[n], this.#potential.values[index[n]] * value[n], p);
    }
    return this.#sums;
  }

  /** B_lplp = Σ_ij V_ij φ_l(i) φ_p(i) φ_l(j) φ_p(j) */
  exchange(p: number): number {
    const { start, index, value } = this.#pairs;
    const orbital = rowOf(this.basis.vectors, p);
    const phiL = this.#phiL.values;
    const phiP = this.#phiP.values;
    let sum = 0;
    this.#phiP.clear();
    this.#phiP.addRow(orbital);
    for (const i of orbital.index) {
      for (let k = start[i]; k < start[i + 1] && phiL[i] !== 0; k++) {
        sum += value[k] * phiL[i] * phiP[i] * phiL[index[k]] * phiP[index[k]];
      }
    }
    return sum;
  }
}

/** The energy that a hop must make up. A drive gives or takes any whole number of its quanta. */
function mismatchOf(protocol: Protocol, gap: number): number {
  return protocol.kind === "drive" ? gap - protocol.frequency * Math.round(gap / protocol.frequency) : gap;
}

function histogramsOf(basis: Basis): Pick<CouplingStatistics, "kept" | "discarded" | "ratios"> {
  const { energies, system: { protocol } } = basis;
  const [kept, discarded, ratios] = [0, 1, 2].map(() => new Float64Array(LOG_MOST - LOG_LEAST));
  const elements = new Elements(basis);
  for (let l = 0; l < energies.length; l++) {
    for (const p of elements.load(l)) {
      checkpoint();
      const { values: hoppings, touched, count } = elements.assistedHoppings(p);
      record(kept, hoppings[p] - elements.exchange(p), 1);
      for (let n = 0; n < count; n++) {
        const s = touched[n];
        if (s === p || s === l) continue;
        // B_llps is symmetric in p and s, so each counts for both their orders.
        record(discarded, hoppings[s], 2);
        record(ratios, hoppings[s] / mismatchOf(protocol, energies[s] - energies[p]), 2);
      }
    }
  }
  return { kept, discarded, ratios };
}

function decayOf(basis: Basis, couplings: Sparse): Pick<CouplingStatistics, "pairsAt" | "logCouplingAt"> {
  const { centres, energies, system: { geometry } } = basis;
  const [pairsAt, logCouplingAt] = [0, 1].map(() => new Float64Array(MOST_DISTANCE + 1));
  const axes = geometry.size.length;
  energies.forEach((_, l) => {
    const { index, value } = rowOf(couplings, l);
    index.forEach((m, k) => {
      const steps = geometry.size.map((_, axis) =>
        shortest(geometry, axis, centres[l * axes + axis] - centres[m * axes + axis])
      );
      const distance = Math.round(Math.hypot(...steps));
      if (distance > MOST_DISTANCE || Math.abs(value[k]) < LEAST) return;
      pairsAt[distance]++;
      logCouplingAt[distance] += Math.log(Math.abs(value[k]));
    });
  });
  return { pairsAt, logCouplingAt };
}

export function couplingStatistics(basis: Basis, couplings: Sparse): CouplingStatistics {
  return { ...histogramsOf(basis), ...decayOf(basis, couplings) };
}
