/** The decay of the imbalance of a ring of 1,000 in a bath, and the error of the rate equation on a ring of 6. */
import type { Curve, SpecInput } from "../../mod.ts";
import { curveOf, type Figure, LOG_TIME, valueAt } from "../figure.ts";
import type { Runs } from "../runs.ts";

const RATES = [1e-5, 1e-4, 1e-3, 1e-2, 0.1];
const DECAY = { label: "γt", scale: "log" } as const;

/** The least-squares slope of ln(-ln(I / plateau)) against ln γt, between two γt: the β of exp(-(t / τ)^β). */
function stretching({ x, y }: Curve, plateau: number, from: number, to: number): number {
  const points = x.flatMap((decay, k) =>
    decay > 0.99 * from && decay < 1.01 * to ? [[Math.log(decay), Math.log(-Math.log(y[k]! / plateau))]] : []
  );
  const mean = (of: (point: number[]) => number): number =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  return (mean(([u, v]) => u * v) - mean(([u]) => u) * mean(([, v]) => v)) /
    (mean(([u]) => u * u) - mean(([u]) => u) ** 2);
}

async function againstExact(runs: Runs, findings: string[]): Promise<void> {
  for (const interaction of runs.quick ? [] : [0, 0.1]) {
    for (const dephasing of [1e-3, 1e-2, 0.1, 0.5]) {
      const times = [0.1, 0.3, 1, 3, 10, 30, 100].map((decay) => decay / dephasing);
      const spec = { size: [6], disorder: 6, interaction, dephasing, times, realizations: 100 };
      const { lbit, exact } = (await runs.compare(spec)).observables.imbalance! as { lbit: number[]; exact: number[] };
      const worst = Math.max(...lbit.map((value, t) => Math.abs(value - exact[t])));
      findings.push(`6 sites, V = ${interaction}, γ = ${dephasing}: off by up to ${worst.toPrecision(2)}`);
    }
  }
}

export default async function (runs: Runs): Promise<Figure> {
  const ring: SpecInput = { size: [1000], disorder: 6, realizations: 30, tolerance: 1e-4 };
  const late = (await runs.run({ ...ring, times: { from: 1e4, to: 1e6, count: 16 } })).observables.imbalance!
    .mean as number[];
  const plateau = late.reduce((a, b) => a + b) / late.length;
  const findings = [`without a bath: ${plateau.toPrecision(3)}`];
  const curves: Curve[] = [];
  const collapsed: Curve[] = [];
  for (const dephasing of runs.some(RATES)) {
    const times = { from: 1, to: 1e4 / dephasing, count: Math.round(4 * Math.log10(1e4 / dephasing)) + 1 };
    const curve = curveOf(await runs.run({ ...ring, dephasing, times }), `γ = ${dephasing}`);
    const scaled = { ...curve, x: curve.x.map((time) => Number((dephasing * time).toPrecision(10))) };
    const values = [1, 10, 100, 1e3].map((decay) => valueAt(scaled, decay)).join(", ");
    const exponents = [[3, 30], [30, 300]].map(([from, to]) => stretching(scaled, plateau, from, to).toFixed(2));
    curves.push(curve);
    collapsed.push(scaled);
    findings.push(`${curve.label}: at γt = 1, 10, 100, 1000: ${values}; β from 3 to 30 and on to 300: ${exponents}`);
  }
  const shown = (y: number | null, k: number, { x }: Curve): number | null =>
    x[k] < 1 || x[k] > 600 || y! <= 0 || y! >= plateau ? null : -Math.log(y! / plateau);
  const stretched = collapsed.map((curve) => ({ ...curve, error: null, y: curve.y.map((y, k) => shown(y, k, curve)) }));
  await againstExact(runs, findings);
  const y = { label: "imbalance" };
  return {
    panels: [
      { title: "a ring of 1,000, W = 6, V = 0.1", x: LOG_TIME, y, curves },
      { title: "the same against γt", x: DECAY, y, curves: collapsed },
      {
        title: "a stretched exponential is a line",
        x: DECAY,
        y: { label: "-ln(imbalance / plateau)", scale: "log" },
        curves: stretched,
      },
    ],
    findings,
  };
}
