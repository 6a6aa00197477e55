/** (64): <Z_x(t) Z_o> = Σ_lm φ_l(x) φ_m(x) φ_l(o) φ_m(o) M_lm at infinite temperature, where M_ll = 1. */
import { Accumulator, rowOf } from "../../../support/sparse.ts";
import type { Task } from "../../../support/tasks.ts";
import type { SitePart } from "../../site_parts.ts";
import { inPasses } from "../terms/passes.ts";
import { SiteSums } from "../terms/site_sums.ts";
import { Memories } from "./memory.ts";
import { countHolding, type TraceContext } from "./model.ts";
import { type Pair, pairsAmong } from "./pairs.ts";

/** The share of the tolerance that each of three cuts takes. */
const SHARE = 0.25;

/** The floor on the parts of O_lm, in tolerances, and the factor by which it falls until their row is nearly whole. */
const FIRST_FLOOR = 1e-3;
const FALL = 30;

/** Writes O_lm = Σ_x φ_l(x)² φ_m(x)² for all m. They add up to 1, which tells how much is left out. */
function findOverlaps({ vectors, onSite, tolerance }: TraceContext, l: number, overlaps: Accumulator): void {
  for (let floor = FIRST_FLOOR * tolerance;; floor /= FALL) {
    overlaps.clear();
    let total = 0;
    for (let n = vectors.start[l]; n < vectors.start[l + 1] && vectors.value[n] ** 2 > floor; n++) {
      const site = vectors.index[n];
      for (let k = onSite.start[site]; k < onSite.start[site + 1]; k++) {
        const part = (vectors.value[n] * onSite.value[k]) ** 2;
        if (part <= floor) break;
        overlaps.add(onSite.index[k], part);
        total += part;
      }
    }
    if (1 - total <= SHARE * tolerance || floor < 1e-20) return;
  }
}

/** Σ_lm O_lm M_lm over the orbitals l of a tile and m ≥ l. The sum over all tiles is that of <Z_x(t) Z_x> over the sites. */
export const autocorrelationTask: Task<TraceContext, Int32Array, Float64Array> = {
  name: "autocorrelation",
  run(context, tile): Float64Array {
    const { times, tolerance, hasParity } = context;
    const total = new Float64Array(times.length);
    const overlaps = new Accumulator(context.energies.length);
    inPasses(times, (pass, first) => {
      const memories = new Memories(context, pass);
      for (const l of tile) {
        findOverlaps(context, l, overlaps);
        const least = SHARE * tolerance / overlaps.count;
        for (let k = 0; k < overlaps.count; k++) {
          const m = overlaps.touched[k];
          const weight = overlaps.values[m];
          if (m < l || weight <= least || (m === l && hasParity)) continue;
          const memory = m === l ? null : memories.of(l, m, least / weight);
          for (let t = 0; t < pass.length; t++) total[first + t] += memory ? 2 * weight * memory[t] : weight;
        }
      }
    });
    return total;
  },
};

/**
 * The pairs of (64) that matter, with the weights φ_l(o) φ_m(o). By Cauchy and Schwarz, those left out change no value by
 * more than the root of their squared weights.
 */
export function pairsAtOrigin({ onSite, tolerance }: TraceContext, origin: number): Pair[] {
  const { index, value } = rowOf(onSite, origin);
  const budget = (SHARE * tolerance) ** 2 / 4;
  const pairs = pairsAmong(index.subarray(0, countHolding(value, budget)), value, true);
  const kept = pairs.slice(0, countHolding(Float64Array.from(pairs, ({ weight }) => weight), budget));
  return kept.sort((a, b) => a.l - b.l || a.m - b.m);
}

export const twoTimeTask: Task<TraceContext & { pairCount: number }, Pair[], SitePart> = {
  name: "two times",
  run(context, pairs): SitePart {
    const { vectors, times, tolerance, hasParity, pairCount } = context;
    const sums = new SiteSums(vectors, times.length, SHARE * tolerance / pairCount);
    inPasses(times, (pass, first) => {
      const memories = new Memories(context, pass);
      const constant = new Float64Array(pass.length).fill(hasParity ? 0 : 1);
      for (const { l, m, weight } of pairs) {
        sums.add(l, m, weight, l === m ? constant : memories.of(l, m, SHARE * tolerance), first);
      }
    });
    return sums.part();
  },
};
