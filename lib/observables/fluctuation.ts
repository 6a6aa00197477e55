import { type Observable, sumOverSites } from "./observable.ts";

/** Δn², the mean over sites of (<n_i> - its infinite-time average)². */
export const fluctuation: Observable = {
  label: "temporal fluctuation Δn²",
  perSite: false,
  needs: "density",
  superposition: true,
  logarithmic: true,
  async measure({ dynamics, timeCount }): Promise<Float64Array> {
    const average = await dynamics.averageDensity();
    return sumOverSites(await dynamics.density(), timeCount, (n, site) => (n - average[site]) ** 2 / average.length);
  },
};
