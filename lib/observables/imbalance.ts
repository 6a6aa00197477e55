import { particleCount } from "../model/states/table.ts";
import { type Observable, sumOverSites } from "./observable.ts";

/** Σ_i (2 n_i(0) - 1) <n_i> / N, the memory of the initial pattern; 0 on an empty lattice. */
export const imbalance: Observable = {
  label: "imbalance",
  perSite: false,
  needs: "density",
  async measure({ system, dynamics, timeCount }): Promise<Float64Array> {
    const start = system.occupation!;
    const particles = Math.max(1, particleCount(start));
    return sumOverSites(await dynamics.density(), timeCount, (n, site) => (2 * start[site] - 1) * n).map((sum) =>
      sum / particles
    );
  },
};
