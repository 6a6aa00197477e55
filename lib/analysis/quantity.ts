/** What a law is fitted to, and the numbers that it gives. */
import { slopeOf } from "../statistics/regression.ts";

/** A number that follows from the mean values. It is not finite where they do not fix it. */
export type Statistic = (mean: Float64Array) => number;

/** The values at some times, over all the realisations. */
export interface Averaged {
  /** Rising. */
  times: number[];
  /** Laid out time × column. */
  mean: Float64Array;
  /** The standard errors of some statistics of that mean. Null with too few realisations to trust them. */
  errorsOf(statistics: Statistic[]): Promise<(number | null)[] | null>;
}

export interface Points {
  xs: number[];
  ys: number[];
}

/** One number of a fit, and how to get it from the mean values in the time range. */
export interface Quantity {
  quantity: string;
  distance?: number;
  distances?: number[];
  time?: number;
  of: Statistic;
  /** If it is the slope of a straight line: the points that the line goes through. */
  points?(mean: Float64Array): Points;
}

/** The variables in which a law is the straight line y = intercept + slope x. Its usual slope is positive. */
export interface Line {
  x(time: number): number;
  y(value: number): number;
  /** The inverse of `y`. */
  value(y: number): number;
}

/** The least-squares slope through some points. */
export function slopeThrough(points: (mean: Float64Array) => Points): Pick<Quantity, "of" | "points"> {
  const of: Statistic = (mean) => {
    const { xs, ys } = points(mean);
    return xs.length < 2 ? NaN : slopeOf(xs, ys);
  };
  return { of, points };
}
