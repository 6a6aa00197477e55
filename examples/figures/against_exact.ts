/** The entropy and the QFI under H_eff and under H. */
import type { Chart, Comparison, ObservableName } from "../../mod.ts";
import { comparisonCharts, type Figure, percent } from "../figure.ts";
import type { Runs } from "../runs.ts";

const REALIZATIONS: Record<number, number> = { 8: 2000, 10: 1000, 12: 200, 14: 30 };
const AXES: [ObservableName, string][] = [["entropy", "entanglement entropy S"], ["qfi", "QFI density"]];

export default async function (runs: Runs): Promise<Figure> {
  const panels: Chart[] = [];
  const findings: string[] = [];
  const series: [string, number, number[][]][] = [
    ["W = 6, V = 0.01", 0.01, [[8, 6], [10, 6], [12, 6], [14, 6]]],
    ["W = 6, V = 0.1", 0.1, [[8, 6], [10, 6], [12, 6], [14, 6]]],
    ["V = 0.1", 0.1, [[14, 4], [14, 6], [14, 10]]],
  ];
  for (const [title, interaction, points] of series) {
    const all = new Map<string, Comparison>();
    for (const [length, disorder] of runs.some(points)) {
      const size = [runs.quick ? Math.min(10, length) : length];
      const spec = { size, disorder, interaction, tolerance: 1e-4, realizations: REALIZATIONS[length] };
      all.set(`L = ${length}, W = ${disorder}`, await runs.compare({ ...spec, observables: ["entropy", "qfi"] }));
    }
    for (const [name, axis] of AXES) {
      panels.push(...comparisonCharts(all, name, axis, title));
      for (const [label, { times, observables }] of all) {
        const { meanError, sampleError, exact, exactStderr } = observables[name] as unknown as Record<string, number[]>;
        const late = (list: number[]): string => percent(list.slice(-9).reduce((a, b) => a + b) / 9);
        findings.push(
          `${name}, ${label}, V = ${interaction}: sample ${percent(sampleError[times.indexOf(100)])} at t = 100; ` +
            `from t = 1e8 on, sample ${late(sampleError)}, mean ${late(meanError)}, ` +
            `noise of the mean ${late(exactStderr.map((error, t) => error / exact[t]))}`,
        );
      }
    }
  }
  return { panels, findings };
}
