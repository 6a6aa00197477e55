/** The runs behind the verdict of `diagnose` and the warnings: resonances beside the errors that `compare` measures. */
import { compare, diagnose, type ObservableName } from "../mod.ts";
import { printTable } from "./measure.ts";

const observables: ObservableName[] = ["imbalance", "qfi", "entropy"];
const times = [1, 10, 1e2, 1e3, 1e4, 1e6, 1e8];
const chains = [1, 2, 3, 6, 10].flatMap((disorder) =>
  [0.01, 0.1, 0.3, 1].map((interaction) => ({ size: [10], disorder, interaction }))
);
const strips = [3, 6, 10, 25].map((disorder) => ({ size: [5, 2], disorder, interaction: 0.1 }));
const rows: string[][] = [];

for (const point of [...chains, ...strips]) {
  const found = await compare({ ...point, observables, times, tolerance: 1e-4, realizations: 500, seed: 1 });
  const { resonancesPerSite, verdict } = await diagnose({ ...point, realizations: 4000, seed: 1 });
  const worst = observables.map((name) => Math.max(...found.observables[name]!.meanError as number[]));
  rows.push([
    point.size.join("x"),
    String(point.disorder),
    String(point.interaction),
    resonancesPerSite.toPrecision(2),
    ...worst.map((error) => `${(100 * error).toFixed(1)}%`),
    verdict,
  ]);
}
printTable(["size", "W", "V", "resonances per site", ...observables, "verdict"], rows);
