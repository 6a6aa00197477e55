/** The decay of Sˣ from tilted spins, as its root mean square over sites and realisations. */
import type { Curve, SpecInput } from "../../mod.ts";
import { type Figure, LOG_TIME } from "../figure.ts";
import type { Runs } from "../runs.ts";

const TIMES = Array.from({ length: 17 }, (_, k) => 10 ** (k / 2));
const CHAIN: Omit<SpecInput, "size"> = {
  model: "xxz",
  boundary: "open",
  disorder: 8,
  anisotropy: 1,
  initial: "random-bloch",
  observables: ["magnetizationX"],
  times: TIMES,
};
/** The times of the fit. */
const [FROM, TO] = [30, 1.1e4];

const meanOf = (list: number[]): number => list.reduce((sum, value) => sum + value, 0) / list.length;

async function rootMeanSquare(runs: Runs, spec: SpecInput, label: string): Promise<Curve & { y: number[] }> {
  const all = (await runs.realizations(spec)).map(({ magnetizationX }) => magnetizationX as number[][]);
  const squares = TIMES.map((_, t) => all.map((values) => meanOf(values[t].map((value) => value ** 2))));
  const y = squares.map((list) => Math.sqrt(meanOf(list)));
  const error = squares.map((list, t) =>
    Math.sqrt(meanOf(list.map((square) => (square - y[t] ** 2) ** 2)) / (list.length - 1)) / (2 * y[t])
  );
  return { label, x: TIMES, y, error };
}

/** b of t^-b, by least squares on the logarithms. */
function exponentOf({ y }: { y: number[] }): number {
  const points = TIMES.flatMap((time, t) => time >= FROM && time <= TO ? [[Math.log(time), Math.log(y[t])]] : []);
  const middle = meanOf(points.map(([x]) => x));
  return -meanOf(points.map(([x, y]) => (x - middle) * y)) / meanOf(points.map(([x]) => (x - middle) ** 2));
}

export default async function (runs: Runs): Promise<Figure> {
  const cases: [label: string, sites: number, window: number | null, realizations: number][][] = [
    [["8 spins", 8, null, 400], ["12 spins", 12, null, 100], ["12, windows of 10", 12, 10, 100]],
    [["windows of 8", 100, 8, 20], ["windows of 10", 100, 10, 20], ["windows of 12", 100, 12, 10]],
  ];
  const findings: string[] = [];
  const panels: Figure["panels"] = [];
  for (const [k, title] of ["short chains: exact (solid)", "100 spins"].entries()) {
    const curves: Curve[] = [];
    for (const [label, sites, window, realizations] of runs.quick ? cases[k].slice(0, 1) : cases[k]) {
      const method: Partial<SpecInput> = window ? { method: "cluster", window: [window] } : { method: "exact" };
      const curve = await rootMeanSquare(runs, { ...CHAIN, ...method, size: [sites], realizations }, label);
      curves.push({ ...curve, dashed: k === 0 && window !== null });
      findings.push(`${label}: b = ${exponentOf(curve).toFixed(3)}; ${curve.y.map((value) => value?.toFixed(4))}`);
    }
    panels.push({ title, x: LOG_TIME, y: { label: "root mean square of Sˣ", scale: "log" }, curves });
  }
  return { panels, findings };
}
