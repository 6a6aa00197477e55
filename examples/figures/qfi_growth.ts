/** The QFI against ln ln t, on rings and on strips. */
import type { Chart, Curve, SpecInput } from "../../mod.ts";
import { curveOf, type Figure, sizeLabel, withError } from "../figure.ts";
import type { Runs } from "../runs.ts";

const SERIES: [title: string, disorder: number, points: [size: number[], realizations: number][]][] = [
  ["rings, W = 6", 6, [[[16], 3000], [[48], 1000], [[480], 100], [[2000], 20]]],
  ["strips, W = 25", 25, [[[6, 3], 4000], [[10, 5], 2000], [[14, 7], 1000], [[20, 10], 400], [[40, 20], 100]]],
];

export default async function (runs: Runs): Promise<Figure> {
  const panels: Chart[] = [];
  const findings: string[] = [];
  const times = { from: 10, to: 1e12, count: 12 };
  for (const [title, disorder, points] of SERIES) {
    const curves: Curve[] = [];
    const draw = async (label: string, keys: SpecInput): Promise<void> => {
      const spec: SpecInput = { ...keys, disorder, times, observables: ["qfi"], tolerance: 1e-4 };
      const windows = [{ from: 1e2, to: 1e12 }, { from: 1e2, to: 1e6 }, { from: 1e6, to: 1e12 }];
      const slopes: string[] = [];
      for (const window of windows) slopes.push(withError((await runs.fit(spec, window))[0]));
      curves.push(curveOf(await runs.run(spec), label));
      findings.push(`${label}: slope against ln ln t ${slopes[0]}; up to 1e6 ${slopes[1]}, from 1e6 ${slopes[2]}`);
    };
    for (const [size, realizations] of runs.some(points)) await draw(sizeLabel(size), { size, realizations });
    const [size, realizations] = points[2];
    await draw(`${sizeLabel(size)}, V = 0`, { size, realizations, interaction: 0 });
    panels.push({
      title,
      x: { label: "time t, on a ln ln t scale", scale: "loglog" },
      y: { label: "QFI density" },
      curves,
    });
  }
  return { panels, findings };
}
