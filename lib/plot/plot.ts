import type { Plottable } from "./figure.ts";
import type { PlotOptions } from "./options.ts";

export type { PlotOptions, Plottable };

/**
 * Draws results as an SVG figure: a panel for each observable, with a curve and an error band for each run, or a heat
 * map for each run if the observable is site-resolved. Runs at V = 0 are dashed. The plotting code loads on first use.
 *
 * @example
 * ```ts
 * import { simulate } from "../ensemble/simulate.ts";
 * import { plot } from "./plot.ts";
 *
 * const sweep = await simulate({ size: [12], realizations: 4, sweep: { disorder: [6, 8, 10] } });
 * console.log((await plot(sweep, { against: "disorder", at: [1e6] })).length);
 * ```
 */
export async function plot(data: Plottable | Plottable[], options: PlotOptions = {}): Promise<string> {
  const { panels, title, size } = await (await import("./figure.ts")).figureOf([data].flat(), options);
  return await (await import("./draw.ts")).drawSvg(panels, title, size);
}
