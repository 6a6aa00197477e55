/** The autocorrelation and the OTOC at infinite temperature, under H_eff and under H. */
import type { Comparison, Curve, Series } from "../../mod.ts";
import { comparisonCharts, type Figure, LOG_TIME, percent } from "../figure.ts";
import type { Runs } from "../runs.ts";

const DISTANCES = [1, 2, 4];

export default async function (runs: Runs): Promise<Figure> {
  const all = new Map<string, Comparison>();
  for (const interaction of [0.1, 1]) {
    const spec = {
      size: [runs.quick ? 8 : 10],
      disorder: 6,
      interaction,
      initial: "infinite-temperature",
      times: { from: 0.1, to: 1e12, count: 14 },
      sites: DISTANCES,
      tolerance: 1e-4,
      realizations: 400,
    };
    all.set(`V = ${interaction}`, await runs.compare({ ...spec, observables: ["autocorrelation", "otoc"] }));
  }
  const findings: string[] = [];
  const otocs = [...all].map(([title, { times: x, observables: { autocorrelation, otoc } }]) => {
    const largest = (errors: unknown): string => percent(Math.max(...errors as number[]));
    findings.push(
      `${title}: autocorrelation, mean ${largest(autocorrelation!.meanError)}, sample ${
        largest(autocorrelation!.sampleError)
      }`,
    );
    const curves = DISTANCES.flatMap((distance, k): Curve[] => {
      const column = (series: Series | null): number[] => (series as number[][]).map((row) => row[k]);
      const [exact, effective] = [column(otoc!.exact), column(otoc!.lbit)];
      const gap = Math.max(...exact.map((value, t) => Math.abs(value - effective[t])));
      findings.push(
        `${title}: OTOC at ${distance}, late ${exact.at(-1)!.toFixed(3)}, mean off by up to ${gap.toFixed(4)}`,
      );
      const label = `x = ${distance}`;
      return [{ label, x, y: exact, error: column(otoc!.exactStderr) }, { label, x, y: effective, dashed: true }];
    });
    return { title: `${title}: exact (solid), l-bit (dashed)`, x: LOG_TIME, y: { label: "OTOC" }, curves };
  });
  return { panels: [...comparisonCharts(all, "autocorrelation", "autocorrelation", "W = 6"), ...otocs], findings };
}
