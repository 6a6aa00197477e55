/** The spec files of `examples/specs`, each with its change between windows. */
import { parse } from "npm:yaml@^2.8.0";
import type { Chart, Curve, SpecInput } from "../../mod.ts";
import { changeOf, curveOf, type Figure, lastOf, LOG_TIME, valueAt } from "../figure.ts";
import type { Runs } from "../runs.ts";

const TIME: Chart["x"] = { label: "time t" };

/** `exact` is the number of realisations that are also solved whole, where the lattice allows that. */
const SETTINGS = [
  { file: "fermi_hubbard", title: "Fermi-Hubbard chain of 60", y: "imbalance", x: TIME, middle: 10 },
  { file: "bose_hubbard", title: "Bose-Hubbard chain of 40", y: "number entropy", x: LOG_TIME, middle: 10 },
  { file: "ions", title: "16 ions", y: "imbalance", x: TIME, middle: 2, exact: 40 },
  { file: "spin_array", title: "10 × 10 spins", y: "imbalance", x: LOG_TIME, middle: 1 },
];

/** The windows' true error at the last time, on the same realisations. */
async function errorOf(runs: Runs, spec: SpecInput): Promise<string> {
  const [cut, whole] = [await runs.run(spec), await runs.run({ ...spec, method: "exact", window: undefined })];
  return (curveOf(cut, "").y.at(-1)! - curveOf(whole, "").y.at(-1)!).toPrecision(2);
}

export default async function (runs: Runs): Promise<Figure> {
  const panels: Chart[] = [];
  const findings: string[] = [];
  for (const { file, title, x, y, middle, exact } of SETTINGS) {
    const { sweep, size, ...keys } = parse(await Deno.readTextFile(new URL(`../specs/${file}.yaml`, import.meta.url)));
    const values: Curve[] = [];
    const changes: Curve[] = [];
    for (const disorder of runs.some<number>(sweep.disorder)) {
      const spec: SpecInput = { ...keys, size: String(size).split("x").map(Number), disorder };
      const run = await runs.run(spec);
      const [value, change] = [curveOf(run, `W = ${disorder}`), changeOf(run, `W = ${disorder}`)];
      values.push(value);
      changes.push(change);
      const time = run.times.find((time) => time > 0.99 * middle)!;
      const found = [
        `${file}, ${value.label}: at t = ${middle} ${valueAt(value, time)}, change ${valueAt(change, time)}`,
        `at last ${lastOf(value)}, change ${lastOf(change)}`,
        ...exact ? [`less exact ${await errorOf(runs, { ...spec, realizations: exact })}`] : [],
      ];
      findings.push([...found, ...run.warnings].join("; "));
    }
    panels.push(
      { title, x, y: { label: y }, curves: values },
      { title: `windows of ${keys.window}, less the next smaller`, x, y: { label: "windowChange" }, curves: changes },
    );
  }
  return { panels, findings };
}
