/** The rise and late decay of C_x, and its collapse when time is counted from the peak t*_x. */
import type { Curve } from "../../mod.ts";
import { curveOf, type Figure, lastOf, LOG_TIME, withError } from "../figure.ts";
import type { Runs } from "../runs.ts";
import { RING } from "./light_cone.ts";

export default async function (runs: Runs): Promise<Figure> {
  const result = await runs.run(RING);
  const free = await runs.run({ ...RING, interaction: 0, realizations: 1000 });
  // Farther than the default goes. The fit leaves out a distance that has no peak by the last time.
  const fits = await runs.fit(RING, { from: 10, distances: "2:15" });
  const slope = fits.at(-1)!;
  const peaks = fits.filter(({ distance }) => distance);
  const distances = [3, 5, 7, 9, 11];
  const curves = distances.map((x) => curveOf(result, `x = ${x}`, x));
  const collapsed = curves.map((curve, k): Curve => {
    const top = Math.max(...curve.y as number[]);
    const scaled = (values: number[]): number[] => values.map((y) => y / top);
    const x = curve.x.map((time) => Math.log(time) / distances[k]);
    return { label: curve.label, x, y: scaled(curve.y as number[]), error: scaled(curve.error!) };
  });
  const late = (curve: Curve): Curve => ({ ...curve, y: curve.y.map((y) => y! > 1e-4 ? y : null) });
  const measured = {
    label: "",
    x: peaks.map(({ distance }) => distance!),
    y: peaks.map(({ value }) => value),
    markers: true,
  };
  return {
    panels: [
      {
        title: "ring of 48, W = 6",
        x: LOG_TIME,
        y: { label: "correlation C", scale: "log" },
        curves: [...curves, curveOf(free, "x = 3, V = 0", 3)].map(late),
      },
      { title: "time rescaled by distance", x: { label: "ln t / x" }, y: { label: "C / its peak" }, curves: collapsed },
      {
        title: "peak times",
        x: { label: "distance x" },
        y: { label: "ln t*" },
        curves: [{ ...measured, error: peaks.map(({ stderr }) => stderr ?? 0) }],
      },
    ],
    findings: [
      `d ln t* / dx = ${withError(slope)}, over x = ${slope.distances}`,
      ...curves.map((curve) =>
        `${curve.label}: peak ${Math.max(...curve.y as number[]).toPrecision(3)}, at the end ${lastOf(curve)}`
      ),
    ],
  };
}
