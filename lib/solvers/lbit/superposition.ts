/**
 * The density of the state Π (1 + η†_l)/√2 |0>, in the closed form (21): G_ll = 1/2, and for l < m
 *
 *     <η†_l η_m> = ¼ u_l conj(u_m) Π_{l<p<m} (1 - d_p)/2 · Π_{other p ≠ l, m} (1 + d_p)/2.
 */
import { angle } from "../../kernel/phases.ts";
import { SUPERPOSITION_PAIRS } from "../../kernel/truncation.ts";
import { checkpoint } from "../../support/checkpoint.ts";
import { rowOf } from "../../support/sparse.ts";
import type { Task } from "../../support/tasks.ts";
import type { SitePart } from "../site_parts.ts";
import { type EffectiveModel, Neighbourhood } from "./terms/neighbourhood.ts";
import type { DensityContext } from "./terms/one_point.ts";
import { SiteSums } from "./terms/site_sums.ts";

/** Re <η†_l η_m>, from (1 + d)/2 = e^(iθ/2) cos(θ/2) and (1 - d)/2 = -i e^(iθ/2) sin(θ/2). Null if it vanishes. */
function hop({ energies, couplings }: EffectiveModel, l: number, m: number, times: number[]): Float64Array | null {
  const own = rowOf(couplings, l);
  const other = rowOf(couplings, m);
  const pairs = new Map<number, number[]>();
  if (m - l - 1 > own.index.length + other.index.length) return null;
  own.index.forEach((p, k) => pairs.set(p, [p, own.value[k], 0]));
  other.index.forEach((p, k) => pairs.set(p, [p, pairs.get(p)?.[1] ?? 0, other.value[k]]));
  pairs.delete(l);
  pairs.delete(m);
  for (let p = l + 1; p < m; p++) if (!pairs.has(p)) return null;
  const coupled = [...pairs.values()];
  return Float64Array.from(times, (time) => {
    let modulus = 0.25;
    let phase = angle(energies[l], time) - angle(energies[m], time) - (m - l - 1) % 4 * Math.PI / 2;
    for (const [p, first, second] of coupled) {
      const half = (angle(first, time) - angle(second, time)) / 2;
      modulus *= p > l && p < m ? Math.sin(half) : Math.cos(half);
      phase += half;
    }
    return modulus * Math.cos(phase);
  });
}

export const superpositionTask: Task<DensityContext, Int32Array, SitePart> = {
  name: "superposition",
  run({ model, times, budget }, tile): SitePart {
    const near = new Neighbourhood(model);
    const sums = new SiteSums(model.vectors, times.length, near.floor);
    for (const l of tile) {
      checkpoint();
      const { index, value } = near.operator(l, null);
      for (let k = 0; k < index.length && SUPERPOSITION_PAIRS * value[k] / 2 > budget; k++) {
        const series = index[k] > l ? hop(model, l, index[k], times) : null;
        if (series) sums.add(l, index[k], 2, series, 0);
      }
    }
    return sums.part();
  },
};
