/** C_x by exact diagonalisation, in the ergodic and in the localised phase. */
import type { Chart, Curve } from "../../mod.ts";
import { curveOf, type Figure, lastOf, LOG_TIME } from "../figure.ts";
import type { Runs } from "../runs.ts";

export default async function (runs: Runs): Promise<Figure> {
  const panels: Chart[] = [];
  const findings: string[] = [];
  for (const [disorder, x, to] of [[1, 3, 1e5], [6, 2, 1e10]]) {
    const curves: Curve[] = [];
    for (const [length, realizations] of runs.some([[8, 4000], [10, 2000], [12, 300], [14, 30]])) {
      const spec = { size: [length], disorder, times: { from: 0.1, to, count: 23 }, sites: [x], realizations };
      curves.push(curveOf(await runs.run({ ...spec, method: "exact", observables: ["correlation"] }), `L = ${length}`));
      findings.push(`W = ${disorder}, x = ${x}, L = ${length}: at the end ${lastOf(curves.at(-1)!)}`);
    }
    panels.push({ title: `W = ${disorder}, x = ${x}`, x: LOG_TIME, y: { label: "correlation C" }, curves });
  }
  return { panels, findings };
}
