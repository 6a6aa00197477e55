/** What the two kinds of panel share in Vega-Lite's terms. */
import { guideOf } from "./axes.ts";
import type { Axis } from "./chart.ts";
import type { Frame } from "./size.ts";
import { prepared } from "./text.ts";

export const FADING = { condition: { test: "datum.faded", value: 0.35 }, value: 1 };

/** Vega takes a title such as "constructor" for a property of its own objects. It trims the space that prevents that. */
export const titleOf = (text: string): string => `${prepared(text)} `;

export function channel(field: string, axis: Axis, domain: [number, number]): object {
  return {
    field,
    type: "quantitative",
    scale: { domain, nice: false, zero: false },
    axis: { ...guideOf(axis, domain), title: titleOf(axis.label) },
  };
}

/** The frame of each panel, and whether a legend may stand beside it. */
export interface Room {
  frame: Frame;
  hasSide: boolean;
}
