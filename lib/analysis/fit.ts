import { pointLabel, RESULT_FORMAT } from "../ensemble/result.ts";
import { between, listOf, must, v, validate } from "../input/validate.ts";
import { listTimes } from "../model/times.ts";
import type { ObservableName } from "../observables/table.ts";
import { layoutOf, type Slot } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import type { SweepSpec } from "../spec/study.ts";
import { StoredRun } from "../store/stored_run.ts";
import { InputError, invalid } from "../support/errors.ts";
import { VERSION } from "../version.ts";
import { Bootstrap } from "./bootstrap.ts";
import { LAWS } from "./laws.ts";

const FITTED = Object.keys(LAWS) as ObservableName[];
const time = v.optional(must("a time from 0 to 1e30", between(0, 1e30)));
const optionsSchema = v.strictObject({
  from: time,
  to: time,
  observables: v.optional(must(`a list of names from ${FITTED.join(", ")}`, listOf(v.picklist(FITTED), 100))),
});

/** The window of times, and the observables to fit; by default all that have a law, from t = 100 on (peaks: from 0). */
export type FitOptions = v.InferInput<typeof optionsSchema>;

/** One fitted number. */
export interface Fit {
  observable: ObservableName;
  quantity: string;
  /** For a peak time: its distance from the origin. */
  distance?: number;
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
  warnings: string[];
}

/** Fits one observable of some realisations, each laid out as the spec's values are. */
export function fitSamples(spec: Spec, slot: Slot, samples: Iterable<Float64Array>, options: FitOptions): Fit[] {
  const law = LAWS[slot.name]!;
  const { from = law.from, to = Infinity } = options;
  const all = listTimes(spec.times);
  const { columns } = slot;
  const times = [...new Set(all)].filter((time) => time >= from && time <= to && time > law.above).sort((a, b) =>
    a - b
  );
  if (times.length < 3) {
    throw new InputError(
      "from",
      `the window of ${slot.name} must hold at least 3 times above ${law.above}; got ${times.length} from ${from} to ${to}`,
    );
  }
  const starts = times.map((time) => slot.offset + all.indexOf(time) * columns);
  const inside = new Float64Array(times.length * columns);
  const bootstrap = new Bootstrap(inside.length);
  for (const values of samples) {
    starts.forEach((start, t) => inside.set(values.subarray(start, start + columns), t * columns));
    bootstrap.add(inside);
  }
  const mean = bootstrap.mean();
  const quantities = law.quantities(times, mean, spec);
  const errors = bootstrap.errors((resampled) => quantities.map(({ of }) => of(resampled)), spec.seed);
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
  const { observables } = validate(optionsSchema, options, "options");
  const run = await StoredRun.open(directories);
  const { spec: study, swept } = run.study;
  const stored = study.observables;
  const names = observables ?? stored.filter((name) => LAWS[name]);
  const absent = names.find((name) => !stored.includes(name));
  const { warnings } = await run.result();
  if (absent) throw invalid("observables", `among those stored, ${stored.join(", ")}`, absent);
  if (names.length === 0) throw invalid("observables", `one of ${FITTED.join(", ")} for a fit`, stored);
  const points = run.study.points.map((spec, point) => {
    const indices = run.indices(point);
    const slots = layoutOf(spec).slots.filter(({ name }) => names.includes(name) && indices.length > 0);
    const fits = slots.flatMap((slot) =>
      fitSamples(spec, slot, indices.values().map((index) => run.sample(point, index).values), options)
    );
    for (const { observable, quantity } of fits.filter(({ value }) => value === null)) {
      warnings.push(`${pointLabel(spec, swept)} ${observable}: the data in the window do not fix ${quantity}.`.trim());
    }
    return { spec, realizations: indices.length, fits };
  });
  return { format: RESULT_FORMAT, version: VERSION, spec: study, points, warnings };
}
