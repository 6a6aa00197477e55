/** (15): <n_i> = Σ_l φ_l(i)² G_ll + 2 Σ_{l<m} φ_l(i) φ_m(i) Re <η†_l η_m>. The tasks here give the second sum, damped by a bath (52). */
import { WEIGHT_FLOOR } from "../kernel/truncation.ts";
import { Accumulator, type Row, rowOf } from "../support/sparse.ts";
import type { Task } from "../support/tasks.ts";
import { Amplitudes } from "./amplitudes.ts";
import { type EffectiveModel, Neighbourhood } from "./neighbourhood.ts";
import { inPasses } from "./passes.ts";
import { type SitePart, SiteSums } from "./site_sums.ts";

export interface DensityContext {
  model: EffectiveModel;
  /** Rising. */
  times: number[];
  /** The error that one pair may add; in a covariance, that all the terms of one orbital of X may. */
  budget: number;
}

/** O_lm of (52), from the amplitudes of l on every site. */
function overlapWith(phi: Float64Array, { index, value }: Row): number {
  let overlap = 0;
  for (let k = 0; k < index.length; k++) overlap += (phi[index[k]] * value[k]) ** 2;
  return overlap;
}

export const densityTask: Task<DensityContext & { dephasing: number }, Int32Array, SitePart> = {
  name: "density",
  run({ model, times, budget, dephasing }, tile): SitePart {
    const near = new Neighbourhood(model);
    const sums = new SiteSums(model.vectors, times.length, WEIGHT_FLOOR * budget);
    const weights = new Accumulator(model.energies.length);
    const phi = new Accumulator(dephasing ? model.energies.length : 0);
    inPasses(times, (pass, first) => {
      const amplitudes = new Amplitudes(near, pass);
      for (const l of tile) {
        const { index, reach } = near.links(l);
        weights.clear();
        near.addOperator(weights, l, null, WEIGHT_FLOOR * budget);
        phi.clear();
        if (dephasing) phi.addRow(rowOf(model.vectors, l));
        for (let k = 0; k < index.length; k++) {
          const m = index[k];
          const weight = 2 * weights.values[m];
          if (m > l && weight * reach[k] > budget) {
            const hop = amplitudes.hop(l, m, reach[k], budget / weight);
            const rate = dephasing && dephasing * (1 - overlapWith(phi.values, rowOf(model.vectors, m)));
            sums.add(l, m, 2, rate ? hop.map((value, t) => value * Math.exp(-rate * pass[t])) : hop, first);
          }
        }
      }
    });
    return sums.part();
  },
};
