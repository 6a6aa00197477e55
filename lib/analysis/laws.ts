/** The laws that can be fitted to the mean of an observable. */
import { shortest } from "../lattice/box.ts";
import type { ObservableName } from "../observables/table.ts";
import type { Spec } from "../spec/spec.ts";
import { significantAmong } from "../statistics/moments.ts";
import { peakOf, slopeOf } from "../statistics/regression.ts";

/** One number of a fit, and how to get it from the mean values in the time range, laid out time × column. */
export interface Quantity {
  quantity: string;
  distance?: number;
  distances?: number[];
  of(mean: Float64Array): number;
}

export interface Line {
  x(time: number): number;
  y(value: number): number;
  /** The inverse of `y`. */
  value(y: number): number;
}

/** The values in the time range of a fit, over all the realisations. */
export interface Averaged {
  /** Rising. */
  times: number[];
  /** Laid out time × column. */
  mean: Float64Array;
  /** The standard errors of some statistics of that mean. Null with too few realisations to trust them. */
  errorsOf(statistics: ((mean: Float64Array) => number)[]): Promise<(number | null)[] | null>;
}

export interface Law {
  /** The default start of the time range, and the time that it must stay above. */
  from: number;
  above: number;
  readsDistances?: true;
  /** If the law is a straight line, in these variables. Its slope is then the one quantity. */
  line?: Line;
  /** A law may choose from the data what to report. */
  quantities(data: Averaged, spec: Spec, distances?: number[]): Quantity[] | Promise<Quantity[]>;
}

function straight(quantity: string, above: number, line: Line): Law {
  const quantities: Law["quantities"] = (
    { times },
  ) => [{ quantity, of: (mean) => slopeOf(times.map(line.x), Array.from(mean, line.y)) }];
  return { from: 100, above, line, quantities };
}

/**
 * Whether a peak is on the light cone. That of a neighbour is its first hop, at t ~ 1 / hopping whatever V is. C_x falls
 * only while the cone grows, so past half of the way to the farthest site it has a plateau, whose highest point is
 * noise. A short row keeps the two distances that a slope needs.
 */
function isOnCone(distance: number, { size: [length], boundary, origin }: Spec): boolean {
  const x = origin % length;
  const farthest = boundary[0] === "periodic" ? Math.floor(length / 2) : Math.max(x, length - 1 - x);
  return distance >= 2 && distance <= Math.max(3, farthest / 2);
}

/** Makes the fall of any curve, from the time at which this one is highest to the mean over the last third of the rest. */
function fallAfterPeak(curve: number[]): (other: number[]) => number {
  const top = curve.indexOf(Math.max(...curve));
  const tail = Math.max(1, Math.round((curve.length - 1 - top) / 3));
  return (other) => other[top] - other.slice(-tail).reduce((sum, value) => sum + value) / tail;
}

/** ln t*_x at each distance along the origin's row, both directions averaged, and its slope against some of them. */
async function peaks({ times, mean: whole, errorsOf }: Averaged, spec: Spec, chosen?: number[]): Promise<Quantity[]> {
  const columns = whole.length / times.length;
  const [length] = spec.size;
  const logs = times.map(Math.log);
  const atDistance = new Map<number, number[]>();
  for (let k = 0; k < columns; k++) {
    const site = spec.sites?.[k] ?? k;
    const distance = Math.abs(shortest(spec, 0, site - spec.origin));
    if (Math.floor(site / length) !== Math.floor(spec.origin / length) || distance === 0) continue;
    atDistance.set(distance, [...atDistance.get(distance) ?? [], k]);
  }
  const curve = (mean: Float64Array, own: number[]): number[] =>
    logs.map((_, t) => own.reduce((sum, k) => sum + mean[t * columns + k], 0) / own.length);
  // On a curve that is still rising or flat, the highest point is noise.
  const hasFallen = (values: number[]): boolean =>
    Math.max(...values) > Math.max(10 * spec.tolerance, values.at(-1)! / 0.9);
  const fallen = [...atDistance].sort(([a], [b]) => a - b).filter(([, own]) => hasFallen(curve(whole, own)));
  // Noise can make that fall too, so it must also stand out from its own error.
  const falls = fallen.map(([, own]) => {
    const fallOf = fallAfterPeak(curve(whole, own));
    return (mean: Float64Array): number => fallOf(curve(mean, own));
  });
  const errors = await errorsOf(falls);
  const found = fallen.filter((_, k) => falls[k](whole) > significantAmong(times.length) * (errors?.[k] ?? 0))
    .map(([distance, own]) => ({
      quantity: "ln t*",
      distance,
      of: (mean: Float64Array) => peakOf(logs, curve(mean, own)),
    }))
    .filter(({ of }) => Number.isFinite(of(whole)));
  const used = found.filter(({ distance }) => chosen?.includes(distance) ?? isOnCone(distance, spec));
  const slope = (mean: Float64Array): number => {
    const defined = used.map(({ distance, of }) => [distance, of(mean)]).filter(([, peak]) => Number.isFinite(peak));
    if (defined.length < 2) return NaN;
    return slopeOf(defined.map(([distance]) => distance), defined.map(([, peak]) => peak));
  };
  return [...found, { quantity: "d ln t* / dx", distances: used.map(({ distance }) => distance), of: slope }];
}

const logarithmic = straight("slope against ln t", 0, { x: Math.log, y: Number, value: Number });
const doublyLogarithmic = straight("slope against ln ln t", 1, {
  x: (time) => Math.log(Math.log(time)),
  y: Number,
  value: Number,
});

export const LAWS: Partial<Record<ObservableName, Law>> = {
  fluctuation: straight("alpha", 0, { x: (time) => -Math.log(time), y: Math.log, value: Math.exp }),
  entropy: logarithmic,
  renyi2: logarithmic,
  mutualInformation: logarithmic,
  numberEntropy: doublyLogarithmic,
  qfi: doublyLogarithmic,
  correlation: { from: 0, above: 0, readsDistances: true, quantities: peaks },
};
