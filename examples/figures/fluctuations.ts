/** The decay of Δn² in 1D and 2D, at the paper's sizes and far beyond. */
import type { Chart, Curve, SpecInput } from "../../mod.ts";
import { curveOf, type Figure, LOG_TIME, sizeLabel, withError } from "../figure.ts";
import type { Runs } from "../runs.ts";

const SERIES: [title: string, disorder: number, end: number, points: [size: number[], realizations: number][]][] = [
  ["rings, W = 6", 6, 1e12, [[[16], 4000], [[48], 2000], [[200], 500], [[100000], 4]]],
  ["strips, W = 25", 25, 1e8, [[[6, 3], 4000], [[10, 5], 2000], [[20, 10], 400], [[64, 32], 16]]],
];

export default async function (runs: Runs): Promise<Figure> {
  const panels: Chart[] = [];
  const findings: string[] = [];
  for (const [title, disorder, end, points] of SERIES) {
    const curves: Curve[] = [];
    const times = { from: 1, to: end, count: 1 + 2 * Math.log10(end) };
    const draw = async (label: string, keys: SpecInput): Promise<void> => {
      const spec: SpecInput = { ...keys, disorder, times, observables: ["fluctuation"] };
      const [[early], [late]] = [await runs.fit(spec, { from: 1e2, to: 1e5 }), await runs.fit(spec, { from: 1e5 })];
      curves.push(curveOf(await runs.run(spec), label));
      findings.push(`${label}: α = ${withError(early)} from t = 1e2 to 1e5, and ${withError(late)} after`);
    };
    for (const [size, realizations] of runs.some(points)) await draw(sizeLabel(size), { size, realizations });
    const [size, realizations] = points[2];
    await draw(`${sizeLabel(size)}, V = 0`, { size, realizations, interaction: 0 });
    panels.push({ title, x: LOG_TIME, y: { label: "temporal fluctuation Δn²", scale: "log" }, curves });
  }
  return { panels, findings };
}
