/** The logarithmic growth of entanglement on 1,000 sites, its end on small chains, and the number entropy. */
import { type Curve, localization, type SpecInput } from "../../mod.ts";
import { changeOf, curveOf, type Figure, lastOf, LOG_TIME, sizeLabel, valueAt, withError } from "../figure.ts";
import type { Runs } from "../runs.ts";

const CHAIN = { size: [1000], boundary: "open", observables: ["entropy"] } satisfies Partial<SpecInput>;
const ENTROPY = { label: "entanglement entropy S" };
const decades = (last: number): SpecInput["times"] => ({ from: 0.1, to: 10 ** last, count: last + 2 });

async function growth(runs: Runs): Promise<Figure> {
  const curves: Curve[] = [];
  const findings: string[] = [];
  const slopes = { x: [] as number[], y: [] as number[], error: [] as number[] };
  for (const [disorder, realizations] of runs.some([[20, 1000], [12, 1000], [8, 500], [6, 300], [5, 200]])) {
    const spec = { ...CHAIN, disorder, times: decades(12), realizations };
    const run = await runs.run(spec);
    const [slope] = await runs.fit(spec, {});
    const { length } = await localization({ disorder, seed: 1 });
    curves.unshift(curveOf(run, `W = ${disorder}`));
    slopes.x.push(length);
    slopes.y.push(slope.value!);
    slopes.error.push(slope.stderr!);
    const found = `W = ${disorder}: ξ = ${length.toFixed(3)}, slope ${withError(slope)}, at last ${lastOf(curves[0])}`;
    findings.push([found, ...run.warnings].join("; "));
  }
  const slopeChart = {
    title: "its slope from t = 100 on",
    x: { label: "localisation length ξ, at the centre of the band" },
    y: { label: "dS / d ln t" },
    curves: [{ label: "W = 20, 12, 8, 6, 5", ...slopes }],
  };
  return {
    panels: [{ title: "half of an open chain of 1,000", x: LOG_TIME, y: ENTROPY, curves }, slopeChart],
    findings,
  };
}

async function saturation(runs: Runs): Promise<Figure> {
  const curves: Curve[] = [];
  const findings: string[] = [];
  for (const length of runs.some([1000, 20, 12])) {
    const run = await runs.run({ ...CHAIN, size: [length], disorder: 6, times: decades(16), realizations: 200 });
    const curve = curveOf(run, sizeLabel([length]));
    curves.push(curve);
    findings.push([curve.label, ...[1e8, 1e12, 1e16].map((t) => valueAt(curve, t)), ...run.warnings].join("; "));
  }
  return { panels: [{ title: "small chains saturate, W = 6", x: LOG_TIME, y: ENTROPY, curves }], findings };
}

async function numberEntropy(runs: Runs): Promise<Figure> {
  const spec = { ...CHAIN, disorder: 4, interaction: 1, times: decades(8), realizations: 400 };
  const [effective, full] = [
    await runs.run({ ...spec, observables: ["numberEntropy"] }),
    await runs.run({ ...spec, observables: ["numberEntropy"], method: "cluster", window: [10] }),
  ];
  const curves = [curveOf(effective, "lbit"), curveOf(full, "cluster"), changeOf(full, "its windowChange")];
  return {
    panels: [{ title: "1,000 sites, W = 4, V = 1", x: LOG_TIME, y: { label: "number entropy" }, curves }],
    findings: [
      ...curves.map((curve) => [curve.label, ...[10, 100, 1e4, 1e8].map((t) => valueAt(curve, t))].join("; ")),
      ...effective.warnings,
      ...full.warnings,
    ],
  };
}

export default async function (runs: Runs): Promise<Figure> {
  const parts = [await growth(runs), await saturation(runs), await numberEntropy(runs)];
  return { panels: parts.flatMap(({ panels }) => panels), findings: parts.flatMap(({ findings }) => findings) };
}
