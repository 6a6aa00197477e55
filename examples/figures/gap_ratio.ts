/** The gap ratio of the Heisenberg ring against the disorder, for three sizes. */
import type { Curve } from "../../mod.ts";
import { type Figure, valueAt } from "../figure.ts";
import type { Runs } from "../runs.ts";

export default async function (runs: Runs): Promise<Figure> {
  const strengths = runs.some([1, 1.5, 2, 2.5, 3, 3.5, 4, 6, 10]);
  const curves: Curve[] = [];
  for (const [size, targetError] of runs.some([[10, 0.001], [12, 0.001], [14, 0.002]])) {
    const keys = { size: [size], model: "xxz" as const, anisotropy: 1, targetError };
    const [y, error]: number[][] = [[], []];
    for (const disorder of strengths) {
      const { mean, stderr } = (await runs.run({ ...keys, disorder, observables: ["gapRatio"] })).observables.gapRatio!;
      y.push(Number(mean));
      error.push(Number(stderr));
    }
    curves.push({ label: `L = ${size}`, x: strengths, y, error, markers: true });
  }
  const ends = [strengths[0], strengths.at(-1)!];
  const limits = [["random matrices", 0.5307], ["Poisson", 2 * Math.LN2 - 1]] as const;
  return {
    panels: [{
      title: "the Heisenberg ring, the middle third of its levels",
      x: { label: "disorder W", scale: "log" },
      y: { label: "gap ratio r" },
      curves: [...curves, ...limits.map(([label, r]) => ({ label, x: ends, y: [r, r], dashed: true }))],
    }],
    findings: curves.map((curve) =>
      [curve.label, ...strengths.map((w) => `W = ${w}: ${valueAt(curve, w)}`)].join("; ")
    ),
  };
}
