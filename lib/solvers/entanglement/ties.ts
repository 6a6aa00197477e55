/** (39): what ties two orbitals together, as far as the entanglement across a cut goes. */
import { angle } from "../../kernel/phases.ts";
import { Accumulator, fromRows, type Row, rowOf, type Sparse } from "../../support/sparse.ts";
import type { Divided } from "./modes.ts";
import { SAME_PART } from "./thresholds.ts";

/** What is known of the orbitals near a cut, at any time. */
export interface Bipartition extends Divided {
  couplings: Sparse;
  /** For each orbital: the part that it lies in most, and its weight in the others. */
  partOf: Int32Array;
  straddle: Float64Array;
  /** G_ll, and the rest of G and of X, which is empty for the orbitals that do not straddle. */
  lbitOccupations: Float64Array;
  g: Sparse;
  x: Sparse;
  /** e_l of (39). */
  exposure: Float64Array;
}

/** Two orbitals, and about the weight of the state that is mistreated if they are solved apart. */
export interface Tie {
  l: number;
  m: number;
  weight: number;
  /** Whether it comes from J, and not from X or G. */
  dephases: boolean;
}

/** Products of amplitudes under this are left out of the ties. */
const NEGLIGIBLE = 1e-10;

/** The part that each orbital lies in, and its weight in the others. */
export function sidesOf({ vectors, parts }: Divided): Pick<Bipartition, "partOf" | "straddle"> {
  const partOf = new Int32Array(parts.length);
  const straddle = new Float64Array(parts.length);
  for (let l = 0; l < parts.length; l++) {
    const { index, value } = rowOf(vectors, l);
    partOf[l] = Math.round(value.reduce((sum, phi, k) => sum + phi * phi * parts[index[k]], 0));
    straddle[l] = value.reduce((sum, phi, k) => parts[index[k]] === partOf[l] ? sum : sum + phi * phi, 0);
  }
  return { partOf, straddle };
}

export function describeBipartition(divided: Divided, onSite: Sparse, couplings: Sparse): Bipartition {
  const { vectors, parts, occupation } = divided;
  const { partOf, straddle } = sidesOf(divided);
  const sums = new Accumulator(parts.length);
  /** Σ_i weight(i) φ_l(i) φ_m(i) for each other orbital m. */
  const overlaps = (l: number, weight: (site: number) => number): Row => {
    const { index, value } = rowOf(vectors, l);
    index.forEach((site, k) => {
      const factor = weight(site) * value[k];
      for (let n = onSite.start[site]; n < onSite.start[site + 1]; n++) {
        if (Math.abs(factor * onSite.value[n]) < NEGLIGIBLE) break;
        if (onSite.index[n] !== l) sums.add(onSite.index[n], factor * onSite.value[n]);
      }
    });
    return sums.take();
  };
  const g = fromRows(Array.from(parts, (_, l) => overlaps(l, (site) => occupation[site])));
  const x = fromRows(Array.from(parts, (_, l) => overlaps(l, (site) => parts[site] - partOf[l])));
  const lbitOccupations = Float64Array.from(parts, (_, l) => {
    const { index, value } = rowOf(vectors, l);
    return Math.min(1, value.reduce((sum, phi, k) => sum + occupation[index[k]] * phi * phi, 0));
  });
  const exposure = lbitOccupations.map((lbitOccupation, l) => {
    const { index, value } = rowOf(x, l);
    sums.clear();
    sums.addRow(rowOf(g, l));
    const coherent = value.reduce((sum, entry, k) => sum + Math.abs(entry * sums.values[index[k]]), 0);
    return coherent + straddle[l] * lbitOccupation * (1 - lbitOccupation);
  });
  return { ...divided, couplings, partOf, straddle, lbitOccupations, g, x, exposure };
}

/** The ties at one time that weigh more than `least`, by falling weight. A pair may have several. */
export function tiesAt(bipartition: Bipartition, time: number, least: number): Tie[] {
  const { couplings, partOf, lbitOccupations, g, x, exposure } = bipartition;
  const variance = lbitOccupations.map((lbitOccupation) => lbitOccupation * (1 - lbitOccupation));
  const ties: Tie[] = [];
  /** How much of each orbital's occupation the entanglement depends on. */
  const involved = new Float64Array(lbitOccupations.length);
  const eachPair = (matrix: Sparse, weigh: (l: number, m: number, entry: number) => number): void => {
    const { start, index, value } = matrix;
    for (let l = 0; l < lbitOccupations.length; l++) {
      for (let k = start[l]; k < start[l + 1]; k++) {
        const weight = index[k] > l ? weigh(l, index[k], value[k]) : 0;
        if (weight > least) ties.push({ l, m: index[k], weight, dephases: matrix === couplings });
      }
    }
  };
  eachPair(x, (_l, _m, entry) => entry * entry);
  eachPair(couplings, (l, m, coupling) => {
    const most = partOf[l] === partOf[m]
      ? SAME_PART * (exposure[l] * variance[m] + exposure[m] * variance[l])
      : variance[l] * variance[m];
    return 4 * most > least ? 4 * most * Math.sin(angle(coupling, time) / 2) ** 2 : 0;
  });
  for (const { l, m, weight } of ties) {
    involved[l] += weight;
    involved[m] += weight;
  }
  const shareOf = (l: number): number => Math.min(1, involved[l] / Math.max(variance[l], 1e-300));
  eachPair(g, (l, m, entry) => entry * entry * (partOf[l] === partOf[m] ? Math.min(shareOf(l), shareOf(m)) : 1));
  return ties.sort((a, b) => b.weight - a.weight);
}
