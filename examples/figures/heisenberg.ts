/** The imbalance of the Heisenberg chain on 200 sites, with its change between windows. */
import type { Result } from "../../mod.ts";
import { changeOf, curveOf, type Figure, LOG_TIME, valueAt } from "../figure.ts";
import type { Runs } from "../runs.ts";

export default async function (runs: Runs): Promise<Figure> {
  const all = new Map<string, Result>();
  for (const disorder of runs.some([1, 2, 3, 4, 6, 10])) {
    const times = { from: 0.1, to: 1e4, count: 21 };
    const keys = { size: [200], model: "xxz" as const, anisotropy: 1, disorder, times, realizations: 100 };
    all.set(`W = ${disorder}`, await runs.run({ ...keys, method: "cluster", window: [10] }));
  }
  const values = [...all].map(([label, run]) => curveOf(run, label));
  const changes = [...all].map(([label, run]) => changeOf(run, label));
  const findings = [...all].map(([label, { warnings }], k) => {
    const quoted = [10, 100, 1e3, 1e4].map((t) =>
      `t = ${t}: ${valueAt(values[k], t)}, change ${valueAt(changes[k], t)}`
    );
    return [label, ...quoted, ...warnings].join("; ");
  });
  return {
    panels: [
      { title: "a ring of 200, Δ = 1, windows of 10", x: LOG_TIME, y: { label: "imbalance" }, curves: values },
      { title: "windows of 10, less windows of 8", x: LOG_TIME, y: { label: "windowChange" }, curves: changes },
    ],
    findings,
  };
}
