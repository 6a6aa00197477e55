/** What a panel shows, apart from how it is drawn. */

export type Scale = "linear" | "log" | "loglog";

export interface Axis {
  label: string;
  /** Linear by default. `loglog` is ln ln x, for x > 1. Points that a scale cannot show are left out. */
  scale?: Scale;
  /** Its two ends; by default they fit the data. */
  range?: [number, number];
  /** Whether its ticks must be whole numbers. */
  whole?: boolean;
  /** Whether it shows something else than the figure's main panels, so that their ranges do not suit it. */
  apart?: boolean;
}

export interface Curve {
  /** Curves with one label share a colour and an entry in the legend. */
  label: string;
  x: number[];
  y: (number | null)[];
  /** The half-width of the band around the curve. */
  error?: number[] | null;
  dashed?: boolean;
  markers?: boolean;
  /** Which of its markers are drawn pale. */
  faded?: boolean[];
  /** A thin black line with no entry in the legend, such as a fitted law. */
  guide?: boolean;
}

/** A panel of curves. */
export interface Chart {
  title?: string;
  /** Small lines under the title. */
  note?: string;
  x: Axis;
  y: Axis;
  curves: Curve[];
}

/** A panel of `values[row][column]`, with rows at `ys` and columns at `xs`. NaN leaves a cell blank. */
export interface HeatMap {
  title?: string;
  note?: string;
  x: Axis;
  y: Axis;
  colour: Axis;
  xs: number[];
  ys: number[];
  values: number[][];
  /** Which cells are drawn pale. */
  faded?: boolean[][];
  /** Whether a unit is as long on both axes. */
  toScale?: boolean;
}

export type Panel = Chart | HeatMap;
