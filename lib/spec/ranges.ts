/** The values of a sweep written as a range, such as `linear:2:10:5`. */
import { number, type Parser } from "../input/values.ts";
import { listTimes, type TimeRange } from "../model/times.ts";
import { invalid } from "../support/errors.ts";

export const MOST_POINTS = 1000;
export const RANGE = /^(log|linear):/;

export const rangeOf: Parser<number[]> = (given, key) => {
  const [spacing, ...parts] = given.split(":");
  const refused = invalid(
    key,
    `a range linear:FROM:TO:COUNT or log:FROM:TO:COUNT, with a COUNT from 2 to ${MOST_POINTS}, and ends above 0 for log`,
    given,
  );
  if (parts.length !== 3) throw refused;
  const [from, to, count] = parts.map((part) => number(part, key));
  if (!Number.isInteger(count) || count < 2 || count > MOST_POINTS) throw refused;
  if (spacing === "log" && Math.min(from, to) <= 0) throw refused;
  // A stored point is found by its value, so the fourth of linear:0:1:11 must be the 0.3 that a user would write.
  const values = listTimes({ from, to, count, spacing: spacing as TimeRange["spacing"] });
  const isNoise = (value: number): boolean => spacing === "linear" && Math.abs(value) < 1e-13 * Math.abs(to - from);
  return values.map((value, k) =>
    k === 0 || k === count - 1 ? value : isNoise(value) ? 0 : Number(value.toPrecision(12))
  );
};
