/** The verdict of `diagnose` and the error that it measures on windows, beside what `compare` finds on the whole lattice. */
import { PROBED } from "../lib/ensemble/probe_plan.ts";
import { compare, diagnose } from "../mod.ts";
import { casesOf, countOf, printTable } from "./measure.ts";

const times = [1, 10, 1e2, 1e3, 1e4, 1e6, 1e8];
const chains = [2, 3, 6, 10].flatMap((disorder) =>
  [0.01, 0.1, 0.3, 1].map((interaction) => ({ size: [12], disorder, interaction }))
);
const strips = [6, 25].map((disorder) => ({ size: [6, 2], disorder, interaction: 0.1 }));
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const rows: string[][] = [];

for (const point of casesOf([...chains, ...strips])) {
  const spec = { ...point, times, realizations: countOf(300), seed: 1 };
  const { observables } = await compare({ ...spec, observables: [...PROBED], tolerance: 1e-3 });
  const { measuredError, verdict } = await diagnose(spec);
  const cells = PROBED.map((name) =>
    `${percent(measuredError[name]!.value)} / ${percent(Math.max(...observables[name]!.meanError as number[]))}`
  );
  rows.push([point.size.join("x"), String(point.disorder), String(point.interaction), ...cells, verdict]);
}
printTable(["size", "W", "V", ...PROBED, "verdict"], rows);
