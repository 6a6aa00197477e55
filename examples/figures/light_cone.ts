/** C_x(t) on the 48-site ring and the 10x5 strip. */
import type { SpecInput } from "../../mod.ts";
import type { Figure } from "../figure.ts";
import type { Runs } from "../runs.ts";

export const RING: SpecInput = {
  size: [48],
  disorder: 6,
  times: { from: 0.1, to: 1e20, count: 43 },
  observables: ["correlation"],
  tolerance: 1e-5,
  realizations: 2000,
};

export default async function (runs: Runs): Promise<Figure> {
  const strip = { ...RING, size: [10, 5], disorder: 25, times: { from: 0.1, to: 1e14, count: 31 } };
  const panels = [await runs.run(RING), await runs.run({ ...strip, realizations: 1000 })];
  return { panels, labels: ["ring of 48, W = 6", "10 × 5 strip, W = 25"], findings: [] };
}
