/** (15): <n_i> = Σ_l φ_l(i)² G_ll + 2 Σ_{l<m} φ_l(i) φ_m(i) Re <η†_l η_m>. The tasks here give the second sum. */
import { Accumulator } from "../support/sparse.ts";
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

export const densityTask: Task<DensityContext, Int32Array, SitePart> = {
  name: "density",
  run({ model, times, budget }, tile): SitePart {
    const near = new Neighbourhood(model);
    const sums = new SiteSums(model.vectors, times.length, near.floor);
    const weights = new Accumulator(model.energies.length);
    inPasses(times, (pass, first) => {
      const amplitudes = new Amplitudes(near, pass);
      for (const l of tile) {
        const { index, reach } = near.links(l);
        weights.clear();
        weights.addRow(near.operator(l, null));
        for (let k = 0; k < index.length; k++) {
          const m = index[k];
          const weight = 2 * weights.values[m];
          if (m > l && weight * reach[k] > budget) {
            sums.add(l, m, 2, amplitudes.hop(l, m, reach[k], budget / weight), first);
          }
        }
      }
    });
    return sums.part();
  },
};
