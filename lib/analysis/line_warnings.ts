/** What makes the slope of a straight law doubtful: a mean that has no logarithm, or a plateau. */
import { significantAmong } from "../statistics/moments.ts";
import { POWER_LAW } from "./laws.ts";
import { riseBeforePlateau } from "./plateau.ts";
import type { Averaged, Line } from "./quantity.ts";

/** A mean below this may be nothing but rounding errors. */
const ROUNDING = 1e-12;

function timeText(time: number, digits = 3): string {
  const rounded = Number(time.toPrecision(digits));
  return rounded < 1e5 ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

/** An end of a range in few digits. It lies at `time` or just outside, towards `outside`, so typing it gives that range. */
function endText(time: number, outside: number): string {
  for (let digits = 3; digits < 17; digits++) {
    const unit = 10 ** (Math.floor(Math.log10(time)) + 1 - digits);
    const texts = [time, time + Math.sign(outside - time) * unit].map((end) => timeText(end, digits));
    const text = texts.find((end) => Number(end) === time || (Number(end) - time) * (outside - Number(end)) > 0);
    if (text) return text;
  }
  return String(time);
}

/** A power law is fitted to ln(mean), so it needs a mean above zero, and well above its own noise. */
async function signWarning({ times, mean, errorsOf }: Averaged, first: number, name: string): Promise<string | null> {
  const places = times.map((_, t) => t).slice(first);
  const where = (found: number[]): string =>
    `at ${found.length} of the ${places.length} times in the range, first at t = ${timeText(times[found[0]])}`;
  const undefinedAt = places.filter((t) => !(mean[t] > 0));
  if (undefinedAt.length > 0) {
    return `the mean is not positive ${
      where(undefinedAt)
    }. A power law needs its logarithm, so ${name} has no value. ` +
      "Choose a range without those times.";
  }
  const errors = await errorsOf(places.map((t) => (values) => values[t]));
  const noisyAt = places.filter((t, k) => mean[t] < significantAmong(1) * (errors?.[k] ?? 0) + ROUNDING);
  if (noisyAt.length === 0) return null;
  return `the mean cannot be told from zero ${where(noisyAt)}. Its logarithm is mostly noise there, so ` +
    `${name} and its error are unreliable. Choose a range without those times.`;
}

/** The warnings about the slope called `name`, which was fitted to the times from number `first` on. */
export async function lineWarnings(data: Averaged, first: number, line: Line, name: string): Promise<string[]> {
  const sign = line === POWER_LAW ? await signWarning(data, first, name) : null;
  const found = sign ? [sign] : [];
  const rise = await riseBeforePlateau(data, first, line);
  if (!rise) return found;
  const { times } = data;
  const from = endText(rise.from, times[times.indexOf(rise.from) - 1] ?? 0);
  const to = endText(rise.to, times[times.indexOf(rise.to) + 1]);
  return [
    ...found,
    `the time range reaches into a plateau, which starts near t = ${timeText(rise.to)} and pulls the fitted ${name} ` +
    `towards zero. To fit the times before it, try the range from ${from} to ${to}.`,
  ];
}
