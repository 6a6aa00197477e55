/** (15): <n_i> = Σ_l φ_l(i)² G_ll + 2 Σ_{l<m} φ_l(i) φ_m(i) Re <η†_l η_m>. The tasks here give the second sum, damped by a bath (52). */
import { WEIGHT_FLOOR } from "../../../kernel/truncation.ts";
import { Accumulator, type Row, rowOf } from "../../../support/sparse.ts";
import type { Task } from "../../../support/tasks.ts";
import type { SitePart } from "../../site_parts.ts";
import { Amplitudes } from "./amplitudes.ts";
import { pairAllowance } from "./error_budget.ts";
import { type EffectiveModel, Neighbourhood } from "./neighbourhood.ts";
import { inPasses } from "./passes.ts";
import { SiteSums } from "./site_sums.ts";

export interface DensityContext {
  model: EffectiveModel;
  /** Rising. */
  times: number[];
  /** The error that all the terms of one orbital may add. */
  budget: number;
}

/** O_lm of (52), from the amplitudes of l on every site. */
export function overlapWith(phi: Float64Array, { index, value }: Row): number {
  let overlap = 0;
  for (let k = 0; k < index.length; k++) overlap += (phi[index[k]] * value[k]) ** 2;
  return overlap;
}

/** The pairs of an orbital, in the order of its links. */
interface Pairs {
  /** 2 Σ_i |φ_l(i) φ_m(i)| */
  weights: Float64Array;
  /** τ of (26). */
  allowance: number;
}

/** A function that computes them at their first use. */
function pairsIn(near: Neighbourhood, budget: number): (l: number) => Pairs {
  const known = new Map<number, Pairs>();
  const sum = new Accumulator(near.model.energies.length);
  return (l) => {
    if (known.has(l)) return known.get(l)!;
    const { index, reach } = near.links(l);
    const weights = near.arena.reals(index.length);
    const bounds = near.arena.reals(index.length);
    near.addOperator(sum, l, null, WEIGHT_FLOOR * budget);
    for (let k = 0; k < index.length; k++) {
      weights[k] = 2 * sum.values[index[k]];
      bounds[k] = weights[k] * reach[k];
    }
    sum.clear();
    known.set(l, { weights, allowance: pairAllowance(bounds, budget) });
    return known.get(l)!;
  };
}

export const densityTask: Task<DensityContext & { dephasing: number }, Int32Array, SitePart> = {
  name: "density",
  run({ model, times, budget, dephasing }, tile): SitePart {
    const near = new Neighbourhood(model);
    const pairsOf = pairsIn(near, budget);
    const sums = new SiteSums(model.vectors, times.length, WEIGHT_FLOOR * budget);
    const phi = new Accumulator(dephasing ? model.energies.length : 0);
    inPasses(times, (pass, first) => {
      const amplitudes = new Amplitudes(near, pass);
      for (const l of tile) {
        const { index, reach } = near.links(l);
        const { weights, allowance: own } = pairsOf(l);
        phi.clear();
        if (dephasing) phi.addRow(rowOf(model.vectors, l));
        for (let k = 0; k < index.length; k++) {
          const m = index[k];
          if (m < l || weights[k] * reach[k] <= WEIGHT_FLOOR * budget) continue;
          const allowance = Math.min(own, pairsOf(m).allowance);
          if (weights[k] * reach[k] <= allowance) continue;
          const hop = amplitudes.hop(l, m, reach[k], allowance / weights[k]);
          const rate = dephasing && dephasing * (1 - overlapWith(phi.values, rowOf(model.vectors, m)));
          sums.add(l, m, 2, rate ? hop.map((value, t) => value * Math.exp(-rate * pass[t])) : hop, first);
        }
      }
    });
    return sums.part();
  },
};
