/** The light cone of an interaction V / r³ beside that of nearest neighbours. */
import type { SpecInput } from "../../mod.ts";
import type { Figure } from "../figure.ts";
import type { Runs } from "../runs.ts";

export default async function (runs: Runs): Promise<Figure> {
  const times = { from: 0.1, to: 1e10, count: 23 };
  const spec: SpecInput = { size: [48], disorder: 6, times, observables: ["correlation"], realizations: 500 };
  const panels = [await runs.run(spec), await runs.run({ ...spec, interactionExponent: 3 })];
  return { panels, labels: ["nearest neighbours", "V / r³"], findings: [] };
}
