/** Whether the time range of a straight law reaches into a plateau, where the values have stopped changing. */
import { significantAmong } from "../statistics/moments.ts";
import { residualsOf, slopeOf, sumOfSquares } from "../statistics/regression.ts";
import type { Averaged, Line, Statistic } from "./quantity.ts";

/** The slope of a plateau is at most this part of the slope before it. */
const FLAT = 1 / 4;

/** The most times that are tried as the start of a plateau. */
const MOST_KNEES = 50;

/** Slopes that differ by less than this differ by rounding, whatever their errors are. */
const ROUNDING = 1e-10;

/** The first and last of the times before a plateau. */
export interface Rise {
  from: number;
  to: number;
}

/** The places that may start a plateau. Each leaves three times for a fit up to it, and one after it. */
function kneesAmong(count: number): number[] {
  const step = Math.ceil(count / MOST_KNEES);
  return Array.from({ length: count }, (_, k) => k).slice(2, -1).filter((_, k) => k % step === 0);
}

/**
 * Looks for a plateau in the times from number `first` on. Its start, the knee, is the k whose broken line
 * y = a + b x(min(t, t_k)) fits best. With the slopes s₁ up to the knee and s₂ from it on, a plateau has |s₂| < s₁ / 4, and
 * s₁ - s₂ stands out from its error. `isLevel` says whether s₂ is also within three errors of zero.
 */
async function plateauFrom(
  first: number,
  { times, mean, errorsOf }: Averaged,
  line: Line,
): Promise<{ rise: Rise; isLevel: boolean } | undefined> {
  const xs = times.slice(first).map(line.x);
  const heights = (values: Float64Array): number[] => Array.from(values.subarray(first), line.y);
  const ys = heights(mean);
  const knees = kneesAmong(xs.length);
  if (knees.length === 0 || !ys.every(Number.isFinite)) return undefined;
  const misfits = knees.map((knee) => sumOfSquares(residualsOf(xs.map((_, t) => xs[Math.min(t, knee)]), ys)));
  const knee = knees[misfits.indexOf(Math.min(...misfits))];
  const before: Statistic = (values) => slopeOf(xs.slice(0, knee + 1), heights(values).slice(0, knee + 1));
  const after: Statistic = (values) => slopeOf(xs.slice(knee), heights(values).slice(knee));
  const bend: Statistic = (values) => before(values) - after(values);
  if (Math.abs(after(mean)) >= FLAT * before(mean)) return undefined;
  const [bendError, afterError] = await errorsOf([bend, after]) ?? [null, null];
  if (bendError === null || afterError === null) return undefined;
  if (bend(mean) <= significantAmong(knees.length) * bendError + ROUNDING) return undefined;
  return {
    rise: { from: times[first], to: times[first + knee] },
    isLevel: Math.abs(after(mean)) <= significantAmong(1) * afterError + ROUNDING,
  };
}

/**
 * The times before the plateau that a range reaches into, if it does. The range is the times from number `first` on.
 *
 * A range that lies almost wholly on a plateau has no bend of its own, so the search is repeated with the earlier times.
 * Those may hold a fast transient before a slow but true law, so a plateau found with them must also be level.
 */
export async function riseBeforePlateau(data: Averaged, first: number, line: Line): Promise<Rise | undefined> {
  const inside = await plateauFrom(first, data, line);
  if (inside) return inside.rise;
  const earliest = data.mean.findLastIndex((value) => !Number.isFinite(line.y(value))) + 1;
  const wider = earliest < first ? await plateauFrom(earliest, data, line) : undefined;
  return wider?.isLevel ? wider.rise : undefined;
}
