import { pointLabel, RESULT_FORMAT, sweepCoordinates } from "../ensemble/result.ts";
import { shortIndices } from "../input/shorthands.ts";
import type { OrTyped } from "../input/typed_arrays.ts";
import type { Shorthands } from "../input/types.ts";
import { between, listOf, must, orShorthand, v, validate, wholeBetween } from "../input/validate.ts";
import { indices } from "../input/values.ts";
import { MOST_SITES } from "../lattice/box.ts";
import { usedTimes } from "../model/times.ts";
import type { ObservableName } from "../observables/table.ts";
import type { Slot } from "../spec/layout.ts";
import { layoutOf } from "../spec/plan.ts";
import type { Spec } from "../spec/spec.ts";
import type { SweepSpec } from "../spec/study.ts";
import { Bootstrap, bootstrapCost } from "../statistics/bootstrap.ts";
import { StoredRun } from "../store/stored_run.ts";
import { InputError, invalid, show } from "../support/errors.ts";
import { Turns } from "../support/turns.ts";
import { VERSION } from "../version.ts";
import { type Averaged, LAWS, type Quantity } from "./laws.ts";

/** As long as adding so many numbers. */
const READING_A_FRAME = 5000;
const SECONDS_PER_NUMBER = 2e-9;

/** With fewer realisations than this, the errors are too uncertain to tell a peak from noise. */
const FEW = 10;

const FITTED = Object.keys(LAWS) as ObservableName[];
const time = v.optional(must("a time from 0 to 1e30", between(0, 1e30)));
const distances = must(
  'a list of distances of at least 1, or ranges such as "2:9"',
  listOf(wholeBetween(1, MOST_SITES), MOST_SITES),
);

export const fitSchema = v.strictObject({
  from: time,
  to: time,
  observables: v.optional(must(`a list of names from ${FITTED.join(", ")}`, listOf(v.picklist(FITTED), 100))),
  distances: v.optional(orShorthand("distances", distances, shortIndices, indices)),
});

/** What to fit, and over which times. */
export interface FitOptions {
  /** The start of the time range; by default 100, and 0 for peak times. */
  from?: number;
  to?: number;
  /** By default all that have a law. */
  observables?: ObservableName[];
  /** Of the slope of the peak times; by default from 2 to half of the way to the farthest site. */
  distances?: OrTyped<Shorthands["sites"] | number[]>;
}

export type CheckedFitOptions = Omit<FitOptions, "distances"> & { distances?: number[] };

/** One fitted number. */
export interface Fit {
  observable: ObservableName;
  quantity: string;
  /** For a peak time: its distance from the origin. */
  distance?: number;
  /** For the slope of the peak times: the distances that went into it. */
  distances?: number[];
  /** Null if the data do not fix it. */
  value: number | null;
  /** From resampling the realisations. */
  stderr: number | null;
  /** The first and last time used. */
  from: number;
  to: number;
}

/** The fits of each point of a stored run or sweep. */
export interface FitResult {
  format: number;
  version: string;
  spec: Spec | SweepSpec;
  points: { spec: Spec; realizations: number; fits: Fit[] }[];
  /** Of a sweep: for each point, the values of the swept keys that it reads. */
  coordinates?: Record<string, number | string>[];
  warnings: string[];
}

/** Fits one observable of some realisations, each laid out as the spec's values are. */
export async function fitSamples(
  spec: Spec,
  slot: Slot,
  samples: Iterable<Float64Array>,
  options: CheckedFitOptions,
  turns = new Turns(),
): Promise<Fit[]> {
  const law = LAWS[slot.name]!;
  const { from = law.from, to = Infinity } = options;
  const all = usedTimes(spec);
  const { columns } = slot;
  const times = [...new Set(all)].filter((time) => time >= from && time <= to && time > law.above).sort((a, b) =>
    a - b
  );
  if (times.length < 3) {
    throw new InputError(
      "from",
      `the time range of ${slot.name} must hold at least 3 times above ${law.above}; got ${times.length} from ${from} to ${to}`,
    );
  }
  const starts = times.map((time) => slot.offset + all.indexOf(time) * columns);
  const inside = new Float64Array(times.length * columns);
  const bootstrap = new Bootstrap(inside.length);
  for (const values of samples) {
    starts.forEach((start, t) => inside.set(values.subarray(start, start + columns), t * columns));
    bootstrap.add(inside);
    await turns.after(READING_A_FRAME + values.length);
  }
  const mean = bootstrap.mean();
  const resampled = (statistics: Quantity["of"][]): Promise<(number | null)[]> =>
    bootstrap.errors((replica) => statistics.map((of) => of(replica)), spec.seed, turns);
  const errorsOf: Averaged["errorsOf"] = async (statistics) =>
    bootstrap.count < FEW ? null : await resampled(statistics);
  const quantities = await law.quantities({ times, mean, errorsOf }, spec, options.distances);
  const errors = await resampled(quantities.map(({ of }) => of));
  return quantities.map(({ of, ...name }, k) => {
    const value = of(mean);
    const known = Number.isFinite(value);
    return {
      observable: slot.name,
      ...name,
      value: known ? value : null,
      stderr: known ? errors[k] : null,
      from: times[0],
      to: times.at(-1)!,
    };
  });
}

/** What a fit leaves open, and which of the distances that were asked for it could not use. */
function fitWarnings({ observable, quantity, value, distances }: Fit, chosen: number[] = []): string[] {
  const found: string[] = [];
  const lacking = chosen.filter((distance) => distances && !distances.includes(distance));
  if (lacking.length > 0) {
    found.push(`the distances ${show(lacking)} have no peak in the stored data, and are left out.`);
  }
  if (distances?.includes(1)) found.push("the peak at distance 1 is not on the light cone, and biases the slope.");
  if (value === null) {
    const cause = distances ? `: it needs peaks at two distances, and has ${show(distances)}. See distances` : "";
    found.push(`the data in the time range do not fix ${quantity}${cause}.`);
  }
  return found.map((text) => `${observable}: ${text}`);
}

/** Fits a run that is open. */
export async function fitRun(run: StoredRun, options: CheckedFitOptions, signal?: AbortSignal): Promise<FitResult> {
  const { spec: study, swept } = run.study;
  const stored = study.observables;
  const names = options.observables ?? stored.filter((name) => LAWS[name]);
  const absent = names.find((name) => !stored.includes(name));
  if (absent) throw invalid("observables", `among those stored, ${stored.join(", ")}`, absent);
  if (names.length === 0) throw invalid("observables", `one of ${FITTED.join(", ")} for a fit`, stored);
  const { warnings } = await run.result();
  if (options.distances && !names.some((name) => LAWS[name]!.readsDistances)) {
    const readers = FITTED.filter((name) => LAWS[name]!.readsDistances).join(" or ");
    warnings.push(`distances = ${show(options.distances)} is not used: it counts only in the fit of ${readers}.`);
  }
  const turns = new Turns(signal);
  const points: FitResult["points"] = [];
  for (const [point, spec] of run.study.points.entries()) {
    const held = run.indices(point);
    const fits: Fit[] = [];
    for (const slot of layoutOf(spec).slots.filter(({ name }) => names.includes(name) && held.length > 0)) {
      const samples = held.values().map((index) => run.sample(point, index).values);
      fits.push(...await fitSamples(spec, slot, samples, options, turns));
    }
    const own = fits.flatMap((found) => fitWarnings(found, options.distances));
    if (held.length < FEW && fits.some(({ distance }) => distance !== undefined)) {
      own.unshift(
        `With fewer than ${FEW} realisations a peak cannot be told from noise on a plateau, so those given may be false.`,
      );
    }
    warnings.push(...own.map((text) => `${pointLabel(spec, swept)} ${text}`.trim()));
    points.push({ spec, realizations: held.length, fits });
  }
  const places = swept.length > 0 && { coordinates: points.map(({ spec }) => sweepCoordinates(spec, swept)) };
  return { format: RESULT_FORMAT, version: VERSION, spec: study, points, ...places, warnings };
}

/**
 * Fits a stored run: α of Δn² ~ t^-α, the slopes of S against ln t and of f_Q against ln ln t, and the peak times of C_x.
 *
 * @example
 * ```ts
 * import { runStored } from "../store/run.ts";
 * import { fit } from "./fit.ts";
 *
 * const directory = await Deno.makeTempDir();
 * await runStored(directory, { size: [16], disorder: 6, observables: ["fluctuation"], realizations: 10 });
 * const [alpha] = (await fit(directory, { from: 1e2, to: 1e6 })).points[0].fits;
 * console.log(alpha.value, alpha.stderr);
 * await Deno.remove(directory, { recursive: true });
 * ```
 */
export async function fit(directories: string | readonly string[], options: FitOptions = {}): Promise<FitResult> {
  const checked = validate(fitSchema, options, "options");
  return await fitRun(await StoredRun.open(directories), checked);
}

/** About what the fit of all of a run takes. The numbers are read twice, for the run's warnings and for the fit. */
export function fitCost({ study }: StoredRun): { seconds: number; bytes: number } {
  let added = 0;
  let held = 0;
  for (const spec of study.points) {
    const { slots, length } = layoutOf(spec);
    for (const slot of slots.filter(({ name }) => LAWS[name])) {
      const resampling = bootstrapCost(slot.length, spec.realizations);
      added += (LAWS[slot.name]!.readsDistances ? 2 : 1) * resampling.added +
        2 * spec.realizations * (READING_A_FRAME + length);
      held = Math.max(held, resampling.held);
    }
  }
  return { seconds: added * SECONDS_PER_NUMBER, bytes: held * Float64Array.BYTES_PER_ELEMENT };
}
