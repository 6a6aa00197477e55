/** The kicked Ising chain: its doubled period, its melting, and the error of its windows. */
import type { Chart, Curve, SpecInput } from "../../mod.ts";
import { changeOf, curveOf, type Figure, lastOf, specIn } from "../figure.ts";
import type { Runs } from "../runs.ts";

const PERIODS: Chart["x"] = { label: "periods", scale: "log" };
const Y = { label: "autocorrelation" };
const EVEN = [2, 4, 10, 30, 100, 300, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
/** The angle of the kick, over π. */
const TURNS = [0.97, 0.99, 0.94, 0.9, 0.85, 0.8, 0.75];

const turnedBy = (spec: SpecInput, turn: number): SpecInput => ({
  ...spec,
  terms: { ...spec.terms, kick: { operator: "X", strength: turn * Math.PI / 2 } },
});

async function melting(runs: Runs, crystal: SpecInput, findings: string[]): Promise<Chart> {
  const curves: Curve[] = [];
  for (const [window, realizations] of runs.some([[4, 20], [6, 8], [8, 2]])) {
    const x = runs.some(TURNS).toSorted();
    const points: Curve[] = [];
    for (const turn of x) {
      const run = await runs.run({ ...turnedBy(crystal, turn), window: [window], realizations, times: [1e9] });
      points.push(curveOf(run, ""));
      findings.push(`windows of ${window}, ${turn} π: ${lastOf(points.at(-1)!)}, change ${lastOf(changeOf(run, ""))}`);
    }
    const [y, error] = [points.map(({ y }) => y[0]), points.map(({ error }) => error![0])];
    curves.push({ label: `windows of ${window}`, x, y, error, markers: true });
  }
  return { title: "200 spins after 1e9 periods", x: { label: "angle of the kick / π" }, y: Y, curves };
}

async function againstExact(runs: Runs, crystal: SpecInput, findings: string[]): Promise<Chart> {
  const curves: Curve[] = [];
  for (const turn of runs.some([0.97, 0.9, 0.8])) {
    const times = EVEN.filter((time) => time <= 1e3);
    const spec = { ...turnedBy(crystal, turn), size: [runs.quick ? 8 : 14], times, realizations: 100 };
    const whole = curveOf(await runs.run({ ...spec, method: "exact", window: undefined }), `${turn} π`);
    const cut = curveOf(await runs.run(spec), `${turn} π`);
    curves.push(whole, { ...cut, error: null, dashed: true });
    findings.push(`14 spins, ${turn} π: windows less exact ${cut.y.map((y, t) => (y! - whole.y[t]!).toFixed(4))}`);
  }
  return { title: "14 spins: exact (solid), windows of 6 (dashed)", x: PERIODS, y: Y, curves };
}

export default async function (runs: Runs): Promise<Figure> {
  const crystal = await specIn("time_crystal");
  const findings: string[] = [];
  const first = await runs.run({ ...crystal, timeAverage: 0, times: Array.from({ length: 21 }, (_, t) => t) });
  const late: Curve[] = [];
  for (const [label, shift] of [["even periods", 0], ["odd periods", 1]] as const) {
    const run = await runs.run({ ...crystal, times: EVEN.map((time) => time + shift) });
    late.push(curveOf(run, label));
    findings.push(`${label}: ${lastOf(late.at(-1)!)}, change ${lastOf(changeOf(run, ""))}`);
  }
  const title = "200 spins, kicked by 0.97 π";
  return {
    panels: [
      { title, x: { label: "periods" }, y: Y, curves: [{ ...curveOf(first, ""), error: null }] },
      { title, x: PERIODS, y: Y, curves: late },
      await melting(runs, crystal, findings),
      await againstExact(runs, crystal, findings),
    ],
    findings,
  };
}
