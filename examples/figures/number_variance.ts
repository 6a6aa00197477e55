/** The variance of the number of particles in the left half, under H_eff and under H. */
import type { Comparison } from "../../mod.ts";
import { comparisonCharts, type Figure, withError } from "../figure.ts";
import type { Runs } from "../runs.ts";

export default async function (runs: Runs): Promise<Figure> {
  const all = new Map<string, Comparison>();
  const findings: string[] = [];
  const times = { from: 1, to: 1e10, count: 21 };
  for (const interaction of runs.some([0.1, 0.5, 1])) {
    const found = await runs.compare({
      size: [10],
      disorder: 6,
      interaction,
      times,
      observables: ["numberVariance"],
      tolerance: 1e-4,
      realizations: 2000,
    });
    const values = found.observables.numberVariance as unknown as Record<string, number[]>;
    const at = (method: string, t: number): string =>
      withError({ value: values[method].at(t)!, stderr: values[`${method}Stderr`].at(t)! });
    all.set(`V = ${interaction}`, found);
    findings.push(
      `V = ${interaction}, t = 10 and 1e10: exact ${at("exact", 2)}, ${at("exact", -1)}; lbit ${at("lbit", 2)}, ${
        at("lbit", -1)
      }`,
    );
  }
  return {
    panels: comparisonCharts(all, "numberVariance", "number variance, left half", "L = 10, W = 6"),
    findings,
  };
}
