/** The QFI of the long-range Ising chain of trapped ions: 10 of them exactly and by windows, and 60 by windows. */
import type { Curve, SpecInput } from "../../mod.ts";
import { changeOf, curveOf, type Figure, lastOf, LOG_TIME, specIn, valueAt } from "../figure.ts";
import type { Runs } from "../runs.ts";

const WINDOWS: Partial<SpecInput> = { method: "cluster", window: [8] };

export default async function (runs: Runs): Promise<Figure> {
  const ions = await specIn("ising_ions");
  const findings: string[] = [];
  const [few, many]: Curve[][] = [[], []];
  for (const disorder of runs.some([8, 16, 4])) {
    const label = `W = ${disorder}`;
    const whole = curveOf(await runs.run({ ...ions, disorder }), label);
    const cut = curveOf(await runs.run({ ...ions, ...WINDOWS, disorder }), label);
    few.push(whole, { ...cut, error: null, dashed: true });
    const gap = Math.max(...cut.y.map((y, t) => Math.abs(y! - whole.y[t]!))).toFixed(3);
    findings.push(`10 ions, ${label}: ${valueAt(whole, whole.x[6])}, ${lastOf(whole)}; windows off by up to ${gap}`);
    const run = await runs.run({ ...ions, ...WINDOWS, disorder, size: [60], realizations: 100, timeAverage: 0.3 });
    many.push(curveOf(run, label));
    findings.push(`60 ions, ${label}: ${lastOf(many.at(-1)!)}, change ${lastOf(changeOf(run, ""))}`, ...run.warnings);
  }
  const y = { label: "QFI density" };
  return {
    panels: [
      { title: "10 ions: exact (solid), windows of 8 (dashed)", x: LOG_TIME, y, curves: few },
      { title: "60 ions, by windows of 8", x: LOG_TIME, y, curves: many },
    ],
    findings,
  };
}
