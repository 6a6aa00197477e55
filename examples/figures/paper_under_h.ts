/** The paper's QFI and light cone at its own size, under H_eff and with the windows' correction for the full H. */
import type { Chart, Curve, SpecInput } from "../../mod.ts";
import { changeOf, curveOf, type Figure, LOG_TIME, valueAt, withError } from "../figure.ts";
import type { Runs } from "../runs.ts";

const RING: SpecInput = { size: [48], disorder: 6, times: { from: 1, to: 1e12, count: 25 }, tolerance: 1e-4 };
const CORRECTED = { method: "corrected" as const, window: [10] };
const DISTANCES = [1, 2, 3, 4, 6, 8];

async function qfiPanels(runs: Runs, findings: string[]): Promise<Chart[]> {
  const spec: SpecInput = { ...RING, observables: ["qfi"], realizations: 600 };
  const plain = curveOf(await runs.run(spec), "lbit");
  const run = await runs.run({ ...spec, ...CORRECTED });
  const corrected = curveOf(run, "corrected");
  const change = changeOf(run, "corrected");
  for (const curve of [plain, corrected, change]) {
    findings.push(`QFI, ${curve.label}: ${[1e2, 1e4, 1e8, 1e12].map((time) => valueAt(curve, time)).join(", ")}`);
  }
  for (const keys of [{}, CORRECTED]) {
    findings.push(`slope against ln ln t: ${withError((await runs.fit({ ...spec, ...keys }, { from: 1e2 }))[0])}`);
  }
  findings.push(...run.warnings);
  const x = { label: "time t, on a ln ln t scale", scale: "loglog" } as const;
  return [
    {
      title: "a ring of 48, W = 6, V = 0.1",
      x,
      y: { label: "QFI density" },
      curves: [{ ...plain, dashed: true }, corrected],
    },
    { title: "windows of 10, less windows of 8", x, y: { label: "windowChange of the QFI" }, curves: [change] },
  ];
}

async function conePanels(runs: Runs, findings: string[]): Promise<Chart[]> {
  const spec: SpecInput = {
    ...RING,
    observables: ["correlation"],
    sites: DISTANCES,
    tolerance: 1e-5,
    realizations: 1500,
  };
  const plain = await runs.run(spec);
  const corrected = await runs.run({ ...spec, ...CORRECTED });
  const curves: Curve[] = [];
  DISTANCES.forEach((distance, column) => {
    const pair = [corrected, plain].map((run) => curveOf(run, `x = ${distance}`, column));
    curves.push(pair[0], { ...pair[1], error: null, dashed: true });
    const values = [...pair, changeOf(corrected, "", column)].map((curve) => valueAt(curve, 100));
    findings.push(`x = ${distance} at t = 100, corrected, lbit and windowChange: ${values.join(", ")}`);
  });
  findings.push(...corrected.warnings);
  const changes = DISTANCES.map((distance, column) => changeOf(corrected, `x = ${distance}`, column));
  // Values under the tolerance say nothing.
  const shown = curves.map((curve) => ({ ...curve, y: curve.y.map((value) => value! < 1e-5 ? null : value) }));
  return [
    {
      title: "corrected (solid), lbit (dashed)",
      x: LOG_TIME,
      y: { label: "correlation C", scale: "log" },
      curves: shown,
    },
    { title: "windows of 10, less windows of 8", x: LOG_TIME, y: { label: "windowChange of C" }, curves: changes },
  ];
}

export default async function (runs: Runs): Promise<Figure> {
  const findings: string[] = [];
  return { panels: [...await qfiPanels(runs, findings), ...await conePanels(runs, findings)], findings };
}
