/** The error of one realisation's density in the Anderson and Hartree-Fock bases, against time, V and W. */
import { type Chart, type Curve, realization, type SpecInput } from "../../mod.ts";
import { type Figure, LOG_TIME } from "../figure.ts";
import type { Runs } from "../runs.ts";

const BASES = ["anderson", "hartree-fock"] as const;
const TIMES = [0.3, 1, 3, 10, 30, 100, 300, 1e3, 1e4, 1e5];

/** The mean of |error| over sites and realisations, for each basis and time. */
async function errors(runs: Runs, keys: Partial<SpecInput>): Promise<number[][]> {
  const spec = runs.spec({ size: [10], disorder: 6, times: TIMES, realizations: 300, ...keys });
  const sums = BASES.map(() => TIMES.map(() => 0));
  for (let index = 0; index < spec.realizations!; index++) {
    const density = (more: Partial<SpecInput>): Promise<number[][]> =>
      realization({ ...spec, ...more }, index).observe("density") as Promise<number[][]>;
    const exact = await density({ method: "exact" });
    for (const [b, basis] of BASES.entries()) {
      (await density({ basis })).forEach((row, t) =>
        row.forEach((n, i) => sums[b][t] += Math.abs(n - exact[t][i]) / row.length)
      );
    }
  }
  return sums.map((row) => row.map((sum) => sum / spec.realizations!));
}

export default async function (runs: Runs): Promise<Figure> {
  const y = { label: "mean |error| of the density", scale: "log" } as const;
  const history = await errors(runs, {});
  const curves = BASES.map((label, b) => ({ label, x: TIMES, y: history[b], markers: true }));
  const panels: Chart[] = [{ title: "W = 6, V = 0.1", x: LOG_TIME, y, curves }];
  const sweeps = [["interaction", "V", "W = 6", [0.01, 0.03, 0.1, 0.3, 1]], ["disorder", "W", "V = 0.1", [
    2,
    3,
    6,
    10,
    20,
  ]]] as const;
  for (const [key, symbol, fixed, all] of sweeps) {
    const x = runs.some([...all]);
    const found: number[][][] = [];
    for (const value of x) found.push(await errors(runs, { [key]: value }));
    const at = (time: number): Curve[] =>
      BASES.map((label, b) => ({
        label,
        x,
        y: found.map((rows) => rows[b][TIMES.indexOf(time)]),
        markers: true,
        dashed: time > 10,
      }));
    panels.push({
      title: `${fixed}: t = 10 (solid), 1000 (dashed)`,
      x: { label: symbol, scale: "log" },
      y,
      curves: [...at(10), ...at(1e3)],
    });
  }
  return {
    panels,
    findings: TIMES.map((time, t) => `t = ${time}: ${history.map((row) => row[t].toPrecision(2)).join(", ")}`),
  };
}
