/** The spectrum of a list of configurations across a cut, block by block in the number of particles on one side. */
import { type ComplexLines, lowRank } from "../../linalg/low_rank.ts";
import { bitCount, type Configurations, MaskIndex } from "./configurations.ts";
import { MOST_FACTOR_ENTRIES, MOST_RANK } from "./thresholds.ts";

/** For each configuration: the number of particles on the masked modes. */
function countsOf({ index: { count, masks, words } }: Configurations, mask: Int32Array): Uint8Array {
  const counts = new Uint8Array(count);
  for (let i = 0; i < count; i++) {
    for (let w = 0; w < words; w++) counts[i] += bitCount(masks[i * words + w] & mask[w]);
  }
  return counts;
}

/** The weight of each number of particles on the modes `inside`. */
export function numberWeights(state: Configurations, inside: Int32Array): Float64Array {
  const weights = new Float64Array(state.modes + 1);
  const psi = state.amplitudes;
  countsOf(state, inside).forEach((n, i) => weights[n] += psi[2 * i] ** 2 + psi[2 * i + 1] ** 2);
  return weights;
}

/** The line of each of some configurations, when those that agree on the masked modes share one. */
interface Numbering {
  count: number;
  lineOf: Int32Array;
}

function numberBy({ index: { masks, words } }: Configurations, members: Int32Array, mask: Int32Array): Numbering {
  const lines = new MaskIndex(words);
  const masked = new Int32Array(words);
  const lineOf = new Int32Array(members.length);
  for (let k = 0; k < members.length; k++) {
    for (let w = 0; w < words; w++) masked[w] = masks[members[k] * words + w] & mask[w];
    lineOf[k] = lines.numberOf(masked);
  }
  return { count: lines.count, lineOf };
}

function linesOf(
  psi: Float64Array,
  members: Int32Array,
  { count, lineOf }: Numbering,
  across: Numbering,
): ComplexLines {
  const start = new Int32Array(count + 1);
  for (let k = 0; k < lineOf.length; k++) start[lineOf[k] + 1]++;
  for (let line = 0; line < count; line++) start[line + 1] += start[line];
  const next = start.slice();
  const index = new Int32Array(members.length);
  const value = new Float64Array(2 * members.length);
  for (let k = 0; k < members.length; k++) {
    const at = next[lineOf[k]]++;
    index[at] = across.lineOf[k];
    value[2 * at] = psi[2 * members[k]];
    value[2 * at + 1] = psi[2 * members[k] + 1];
  }
  return { start, index, value };
}

export interface Spectrum {
  /** They add up to the weight of the list. */
  weights: Float64Array;
  /** The part of that which (44) has left on the diagonal. */
  unresolved: number;
}

/** (44). Each block leaves its share of `mostUnresolved`, unless it reaches the budget first. */
export function schmidtSpectrum(state: Configurations, inside: Int32Array, mostUnresolved: number): Spectrum {
  const counts = countsOf(state, inside);
  const shares = numberWeights(state, inside).map(Math.sqrt);
  const total = shares.reduce((sum, share) => sum + share, 0);
  const found: Float64Array[] = [];
  let unresolved = 0;
  shares.forEach((share, n) => {
    if (share === 0) return;
    const all = new Int32Array(counts.length);
    let length = 0;
    for (let i = 0; i < counts.length; i++) if (counts[i] === n) all[length++] = i;
    const members = all.subarray(0, length);
    const [short, long] = [inside, inside.map((word) => ~word)].map((mask) => numberBy(state, members, mask))
      .sort((a, b) => a.count - b.count);
    const { eigenvalues, residual } = lowRank(
      linesOf(state.amplitudes, members, short, long),
      linesOf(state.amplitudes, members, long, short),
      mostUnresolved * share / total,
      Math.min(MOST_RANK, Math.ceil(MOST_FACTOR_ENTRIES / short.count)),
    );
    found.push(eigenvalues, residual);
    unresolved += residual.reduce((sum, left) => sum + left, 0);
  });
  const weights = new Float64Array(found.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of found) {
    weights.set(part, at);
    at += part.length;
  }
  return { weights, unresolved };
}
