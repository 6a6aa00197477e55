/** The imbalance of the Heisenberg chain, its running exponent β(t), and its change between windows. */
import type { Curve, Result, SpecInput } from "../../mod.ts";
import { changeOf, curveOf, type Figure, LOG_TIME, valueAt, withError } from "../figure.ts";
import type { Runs } from "../runs.ts";

const RING: SpecInput = { size: [100], model: "xxz", anisotropy: 1, method: "cluster", timeAverage: 0.3 };
const QUOTED = [10, 100, 1e3, 1e4, 1e6];

const quoted = (curve: Curve): string => QUOTED.map((t) => `t = ${t}: ${valueAt(curve, t)}`).join(", ");

export default async function (runs: Runs): Promise<Figure> {
  const [values, exponents, changes, largerChanges]: Curve[][] = [[], [], [], []];
  const findings: string[] = [];
  for (const disorder of runs.some([2, 3, 4, 6, 10])) {
    const label = `W = ${disorder}`;
    const spec = { ...RING, disorder, window: [10], times: { from: 1, to: 1e6, count: 13 }, targetError: 0.003 };
    const run = await runs.run(spec);
    values.push(curveOf(run, label));
    changes.push(changeOf(run, label));
    const running = (await runs.fit(spec, { from: 3 })).filter(({ time }) => time !== undefined);
    exponents.push({
      label,
      x: running.map(({ time }) => time!),
      y: running.map(({ value }) => value),
      error: running.map(({ stderr }) => stderr ?? 0),
    });
    findings.push(
      `${label}, ${run.realizations} rings: ${quoted(values.at(-1)!)}`,
      `  change ${quoted(changes.at(-1)!)}`,
    );
    for (const [from, to] of [[10, 100], [100, 1e3], [1e4, 1e6]]) {
      const [beta] = await runs.fit(spec, { from, to });
      findings.push(`  β from ${from} to ${to}: ${withError(beta)}, change ${withError(beta.windowChange!)}`);
    }
  }
  for (const disorder of [4, 6]) {
    const keys = { window: [runs.quick ? 8 : 12], times: [1, ...QUOTED], tolerance: 0.006, realizations: 64 };
    const run: Result = await runs.run({ ...RING, disorder, ...keys });
    largerChanges.push(changeOf(run, `W = ${disorder}`));
    findings.push(`W = ${disorder}, windows of 12: change ${quoted(largerChanges.at(-1)!)}`);
  }
  const change = { label: "windowChange" };
  return {
    panels: [
      { title: "a ring of 100, Δ = 1, windows of 10", x: LOG_TIME, y: { label: "imbalance I" }, curves: values },
      { title: "the running exponent", x: LOG_TIME, y: { label: "β = -d ln I / d ln t" }, curves: exponents },
      { title: "windows of 10, less windows of 8", x: LOG_TIME, y: change, curves: changes },
      { title: "windows of 12, less windows of 10", x: LOG_TIME, y: change, curves: largerChanges },
    ],
    findings,
  };
}
