/** The imbalance of an Aubry-André chain against the strength of its potential, which localises above W = 1. */
import type { Curve, SpecInput } from "../../mod.ts";
import { curveOf, type Figure, lastOf, LOG_TIME } from "../figure.ts";
import type { Runs } from "../runs.ts";

export default async function (runs: Runs): Promise<Figure> {
  const strengths = runs.some([0.5, 0.8, 1, 1.2, 1.5, 2, 3, 4, 6]);
  const ends: Curve[] = [];
  const histories: Curve[] = [];
  const chain = { boundary: "open", potential: "aubry-andre", times: { from: 0.1, to: 1e3, count: 25 } } as const;
  const series: [string, SpecInput][] = [
    ["L = 40, V = 0.1", { size: [40], realizations: 100, tolerance: 1e-4 }],
    ["L = 40, V = 0", { size: [40], realizations: 100, tolerance: 1e-4, interaction: 0 }],
    ["L = 10, V = 0.1, exact", { size: [10], realizations: 200, method: "exact" }],
  ];
  for (const [label, keys] of series) {
    const curves: Curve[] = [];
    for (const disorder of strengths) {
      curves.push(curveOf(await runs.run({ ...chain, ...keys, disorder }), `W = ${disorder}`));
    }
    const [y, error] = [curves.map((curve) => curve.y.at(-1)!), curves.map((curve) => curve.error!.at(-1)!)];
    ends.push({ label, x: strengths, y, error, markers: true, dashed: keys.interaction === 0 });
    if (histories.length === 0) histories.push(...curves.filter((_, k) => k % 2 === 0));
  }
  return {
    panels: [
      { title: "at t = 1000", x: { label: "strength W" }, y: { label: "imbalance" }, curves: ends },
      { title: series[0][0], x: LOG_TIME, y: { label: "imbalance" }, curves: histories },
    ],
    findings: histories.map((curve) => `${curve.label}: ${lastOf(curve)}`),
  };
}
