/** The late imbalance of a driven ring of 1,000, and the error of H_eff on a ring of 8. */
import type { Curve, Series, SpecInput } from "../../mod.ts";
import { type Figure, withError } from "../figure.ts";
import type { Runs } from "../runs.ts";

const LATE: SpecInput = { size: [1000], disorder: 6, times: { from: 1e3, to: 1e5, count: 8 }, tolerance: 1e-3 };
const AMPLITUDES = [0.1, 0.3, 0.6, 1];
const FREQUENCY = { label: "frequency ω", scale: "log" } as const;

const meanOf = (values: Series): number => (values as number[]).reduce((a, b) => a + b) / values.length;

/** The average over the late times, with its error over the realisations. */
async function lateImbalance(runs: Runs, keys: Partial<SpecInput>): Promise<{ value: number; stderr: number }> {
  const each = (await runs.realizations({ ...LATE, ...keys, realizations: 6 })).map(({ imbalance }) =>
    meanOf(imbalance!)
  );
  const value = meanOf(each);
  return { value, stderr: Math.sqrt(meanOf(each.map((one) => (one - value) ** 2)) / (each.length - 1)) };
}

async function againstExact(runs: Runs, findings: string[]): Promise<Curve[]> {
  const curves: Curve[] = [];
  for (const amplitude of runs.quick ? [] : AMPLITUDES) {
    const curve = { label: `A = ${amplitude}`, x: [2, 4, 8, 20], y: [] as number[] };
    for (const frequency of curve.x) {
      const keys = { size: [8], drive: { amplitude, frequency }, realizations: 300 };
      const { observables } = await runs.compare({ ...LATE, ...keys, observables: ["imbalance", "entropy"] });
      const [imbalance, entropy] = [observables.imbalance!, observables.entropy!]
        .map(({ lbit, exact }) => meanOf(lbit as Series) / meanOf(exact as Series) - 1);
      curve.y.push(entropy);
      findings.push(
        `8 sites, ${curve.label}, ω = ${frequency}: off by ${(100 * imbalance).toFixed(1)}% and ${
          (100 * entropy).toFixed(1)
        }%`,
      );
    }
    curves.push(curve);
  }
  return curves;
}

export default async function (runs: Runs): Promise<Figure> {
  const findings = [`undriven: ${withError(await lateImbalance(runs, {}))}`];
  const curves: Curve[] = [];
  for (const amplitude of runs.some(AMPLITUDES)) {
    const x = runs.some([1, 2, 3, 4, 6, 9, 14, 20, 40]);
    const found = await Array.fromAsync(x, (frequency) => lateImbalance(runs, { drive: { amplitude, frequency } }));
    curves.push({
      label: `A = ${amplitude}`,
      x,
      y: found.map(({ value }) => value),
      error: found.map(({ stderr }) => stderr),
    });
    findings.push(`A = ${amplitude}: ${found.map((one, k) => `ω = ${x[k]}: ${withError(one)}`).join(", ")}`);
  }
  const errors = await againstExact(runs, findings);
  return {
    panels: [
      { title: "a ring of 1,000, W = 6, V = 0.1", x: FREQUENCY, y: { label: "imbalance, t = 1e3 to 1e5" }, curves },
      ...errors.length > 0
        ? [{
          title: "H_eff against H on 8 sites",
          x: FREQUENCY,
          y: { label: "relative error of the entropy" },
          curves: errors,
        }]
        : [],
    ],
    findings,
  };
}
