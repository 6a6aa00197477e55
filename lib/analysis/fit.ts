import { pointLabel, RESULT_FORMAT, sweepCoordinates } from "../ensemble/result.ts";
import { shortIndices } from "../input/shorthands.ts";
import type { OrTyped } from "../input/typed_arrays.ts";
import type { Shorthands } from "../input/types.ts";
import { between, listOf, must, orShorthand, v, validate, wholeBetween } from "../input/validate.ts";
import { indices } from "../input/values.ts";
import { MOST_SITES } from "../lattice/box.ts";
import type { ObservableName } from "../observables/table.ts";
import { layoutOf } from "../spec/plan.ts";
import type { Spec } from "../spec/spec.ts";
import type { SweepSpec } from "../spec/study.ts";
import { bootstrapCost, REPLICAS } from "../statistics/bootstrap.ts";
import { type Realizations, StoredRun } from "../store/stored_run.ts";
import { invalid, show } from "../support/errors.ts";
import { Turns } from "../support/turns.ts";
import { VERSION } from "../version.ts";
import { FEW, type Fit, fitSamples, rangeOf, READING_A_FRAME } from "./fit_samples.ts";
import { LAWS } from "./laws.ts";

export { type Fit, fitSamples };

const SECONDS_PER_NUMBER = 2e-9;

/** The most times that a fit goes through its replicas: for its errors, its goodness, and the tests behind its warnings. */
const PASSES = { line: 5, peaks: 3 };

/** For each time and replica, the statistics of a line take as long as adding so many numbers. */
const FITTING_A_TIME = 500;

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
  /** The start of the time range; by default 100, and 0 for a light cone. */
  from?: number;
  to?: number;
  /** By default all that have a law. */
  observables?: ObservableName[];
  /** Of the slope of a light cone. By default they start at 2, and for peaks end half of the way to the farthest site. */
  distances?: OrTyped<Shorthands["sites"] | number[]>;
}

export type CheckedFitOptions = Omit<FitOptions, "distances"> & {
  distances?: number[];
  /** Whether the run is one of several in a figure, whose fits a secondary law must not stop. */
  isAmongOthers?: boolean;
};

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

/** What a fit leaves open, and which of the distances that were asked for it could not use. */
function fitWarnings(fit: Fit, chosen: number[] = []): string[] {
  const { observable, quantity, value, distances, time, windowChange } = fit;
  // What a running exponent lacks, the exponent of the whole range lacks too.
  if (time !== undefined) return [];
  const { mark } = LAWS[observable]!;
  const found: string[] = [];
  const lacking = chosen.filter((distance) => distances && !distances.includes(distance));
  if (lacking.length > 0) {
    found.push(`the distances ${show(lacking)} have no ${mark} in the stored data, and are left out.`);
  }
  if (distances?.includes(1)) {
    found.push(`the ${mark} at distance 1 is not on the light cone, and biases the slope. Leave it out of distances.`);
  }
  if (value === null) {
    const cause = distances ? `: it needs ${mark}s at two distances, and has ${show(distances)}` : "";
    const advice = `Widen the time range${distances ? ", or choose other distances" : ""}.`;
    found.push(`the data in the time range do not fix ${quantity}${cause}. ${advice}`);
  }
  if (value !== null && windowChange?.value === null) {
    const place = fit.distance === undefined ? "" : ` at distance ${fit.distance}`;
    found.push(`the values of the next smaller window do not fix ${quantity}${place}, so it has no windowChange.`);
  }
  return found.map((text) => `${observable}: ${text}`);
}

/** Fits some observables at one point of a run. */
async function fitPoint(
  run: Realizations,
  point: number,
  names: ObservableName[],
  options: CheckedFitOptions,
  turns: Turns,
): Promise<{ fits: Fit[]; warnings: string[] }> {
  const spec = run.study.points[point];
  const held = run.indices(point);
  const slots = layoutOf(spec).slots.filter(({ name }) => names.includes(name) && held.length > 0);
  const primary = slots.filter(({ name }) => !LAWS[name]!.isSecondary);
  const secondary = slots.filter(({ name }) => LAWS[name]!.isSecondary);
  let fits: Fit[] = [];
  const warnings: string[] = [];
  for (const slot of [...primary, ...secondary]) {
    const { refusal } = rangeOf(spec, slot.name, options);
    if (refusal && secondary.includes(slot) && (primary.length > 0 || options.isAmongOthers)) {
      warnings.push(`${slot.name} is not fitted, because ${refusal}.`);
      continue;
    }
    const samples = held.values().map((index) => run.sample(point, index).values);
    fits = fits.concat(await fitSamples(spec, slot, samples, options, turns, warnings));
  }
  if (
    held.length < FEW &&
    fits.some(({ observable, distance }) => distance !== undefined && LAWS[observable]!.mark === "peak")
  ) {
    warnings.push(
      `With fewer than ${FEW} realisations a peak cannot be told from noise on a plateau, so those given may be false. ` +
        "Take more realisations.",
    );
  }
  return { fits, warnings: [...warnings, ...fits.flatMap((found) => fitWarnings(found, options.distances))] };
}

/** Fits a run that is open. */
export async function fitRun(run: Realizations, options: CheckedFitOptions, signal?: AbortSignal): Promise<FitResult> {
  const { spec: study, swept } = run.study;
  const stored = study.observables;
  const names = options.observables ?? stored.filter((name) => LAWS[name]);
  const absent = names.find((name) => !stored.includes(name));
  if (absent) throw invalid("observables", `among those stored, ${stored.join(", ")}`, absent);
  if (names.length === 0) throw invalid("observables", `one of ${FITTED.join(", ")} for a fit`, stored);
  const { warnings } = await run.result();
  if (options.distances && !names.some((name) => LAWS[name]!.mark)) {
    const readers = FITTED.filter((name) => LAWS[name]!.mark).join(" or ");
    warnings.push(`distances = ${show(options.distances)} is not used: it counts only in the fit of ${readers}.`);
  }
  if (run.hasOnlyMeans) {
    warnings.push("The Dataset has only means, so its fits have no errors. Give each=True to simulate to get them.");
  }
  const turns = new Turns(signal);
  const points: FitResult["points"] = [];
  for (const [point, spec] of run.study.points.entries()) {
    const { fits, warnings: own } = await fitPoint(run, point, names, options, turns);
    warnings.push(...own.map((text) => `${pointLabel(spec, swept)} ${text}`.trim()));
    points.push({ spec, realizations: run.indices(point).length, fits });
  }
  const places = swept.length > 0 && { coordinates: points.map(({ spec }) => sweepCoordinates(spec, swept)) };
  return { format: RESULT_FORMAT, version: VERSION, spec: study, points, ...places, warnings };
}

/**
 * Fits a stored run: α of Δn² ~ t^-α, β of I ~ t^-β with its running value β(t), the slopes of S against ln t and of f_Q
 * against ln ln t, the peak times of C_x, β of the autocorrelation, and the front of the OTOC.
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
export function fitCost(run: StoredRun): { seconds: number; bytes: number } {
  let added = 0;
  let held = 0;
  for (const [point, spec] of run.study.points.entries()) {
    const count = spec.targetError === undefined ? spec.realizations : run.indices(point).length;
    const { slots, changes, length } = layoutOf(spec);
    for (const slot of slots.filter(({ name }) => LAWS[name])) {
      const resampling = bootstrapCost(slot.length, count);
      const parts = changes.length > 0 ? 2 : 1;
      const fitting = LAWS[slot.name]!.line
        ? PASSES.line * resampling.added + REPLICAS * FITTING_A_TIME * slot.length
        : PASSES.peaks * resampling.added;
      added += parts * fitting + 2 * count * (READING_A_FRAME + length);
      held = Math.max(held, parts * resampling.held);
    }
  }
  return { seconds: added * SECONDS_PER_NUMBER, bytes: held * Float64Array.BYTES_PER_ELEMENT };
}
