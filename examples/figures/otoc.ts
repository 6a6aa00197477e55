/** The light cone of the OTOC at infinite temperature, and its front. */
import type { Chart, SpecInput } from "../../mod.ts";
import { type Figure, withError } from "../figure.ts";
import type { Runs } from "../runs.ts";

const RING: SpecInput = {
  size: [100],
  disorder: 6,
  initial: "infinite-temperature",
  times: { from: 0.1, to: 1e20, count: 43 },
  observables: ["otoc"],
  tolerance: 1e-3,
  realizations: 400,
};

export default async function (runs: Runs): Promise<Figure> {
  const fits = await runs.fit(RING, {});
  const slope = fits.pop()!;
  const x = slope.distances!;
  const front: Chart = {
    title: "dotted: the fitted light cone",
    x: { label: "distance x", whole: true, apart: true },
    y: { label: "ln t of the front", apart: true },
    curves: [
      {
        label: "",
        x: fits.map(({ distance }) => distance!),
        y: fits.map(({ value }) => value),
        error: fits.map(({ stderr }) => stderr ?? 0),
        markers: true,
      },
      { label: "", x, y: x.map((distance) => slope.intercept!.value! + slope.value! * distance), guide: true },
    ],
  };
  return {
    panels: [await runs.run(RING), front],
    labels: ["ring of 100, W = 6, V = 0.1"],
    findings: [`${slope.quantity} = ${withError(slope)} over the distances ${x}`],
  };
}
