/** A heat map in Vega-Lite's terms. */
import { domainOf, extent, guideOf, project } from "./axes.ts";
import type { HeatMap } from "./chart.ts";
import type { Frame } from "./size.ts";
import { channel, FADING, type Room, titleOf } from "./vega_parts.ts";

/** The borders of cells around rising centres. */
function borders(centres: number[]): number[] {
  if (centres.length === 1) return [centres[0] - 0.5, centres[0] + 0.5];
  const middles = centres.slice(1).map((at, k) => (at + centres[k]) / 2);
  return [2 * centres[0] - middles[0], ...middles, 2 * centres.at(-1)! - middles.at(-1)!];
}

/** The largest frame of some proportions that fits in another. A very thin one is drawn thicker. */
function frameOf(width: number, height: number, within: Frame): Frame {
  const unit = Math.min(within.width / width, within.height / height);
  return { width: Math.max(30, unit * width), height: Math.max(30, unit * height) };
}

export function heatMapSpec({ x, y, colour, xs, ys, values, faded, toScale }: HeatMap, { frame }: Room): object {
  const across = borders(xs.map(project(x.scale)));
  const up = borders(ys.map(project(y.scale)));
  const shade = project(colour.scale);
  const cells = values.flatMap((row, j) =>
    row.map((value, i) => ({
      x: across[i],
      x2: across[i + 1],
      y: up[j],
      y2: up[j + 1],
      shade: shade(value),
      faded: faded?.[j][i],
    }))
  ).filter((cell) => Number.isFinite(cell.shade));
  const domain = domainOf(colour, extent(cells.map((cell) => cell.shade)));
  const scale = { scheme: "viridis", domain, clamp: true };
  const [wide, high] = [domainOf(x, extent(across)), domainOf(y, extent(up))];
  const legend = {
    ...guideOf(colour, domain),
    title: titleOf(colour.label),
    titleOrient: "right",
    titleLimit: 0,
    gradientLength: frame.height,
  };
  const shaded = { field: "shade", type: "quantitative", scale };
  return {
    ...(toScale && frameOf(wide[1] - wide[0], high[1] - high[0], frame)),
    data: { values: cells },
    transform: [{ calculate: "datum.shade", as: "tint" }],
    mark: { type: "rect", strokeWidth: 0.6, clip: Boolean(x.range ?? y.range) },
    encoding: {
      x: channel("x", x, wide),
      y: channel("y", y, high),
      x2: { field: "x2" },
      y2: { field: "y2" },
      fill: { ...shaded, legend },
      stroke: { ...shaded, field: "tint", legend: null },
      ...(faded && { opacity: FADING }),
    },
  };
}
