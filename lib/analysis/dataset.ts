/**
 * A Dataset of the Python package, as that sends it to `plot` and `fit`. It may have been cut down to some of its points,
 * times, sites, observables or realisations, and only those are read.
 */
import { joinResults, type Result, RESULT_FORMAT, sweepCoordinates } from "../ensemble/result.ts";
import { type Estimate, gappedSeriesOf, type Series, seriesOf } from "../ensemble/series.ts";
import { v } from "../input/validate.ts";
import { listTimes, usedTimes } from "../model/times.ts";
import { dependsOnTime, type ObservableName } from "../observables/table.ts";
import { windowsHolding } from "../spec/holding.ts";
import { axesOf, placesOf, type Slot, valueCount } from "../spec/layout.ts";
import { layoutOf } from "../spec/plan.ts";
import type { Spec } from "../spec/spec.ts";
import { resolveStudy, type Study } from "../spec/study.ts";
import type { Realizations } from "../store/stored_run.ts";
import { InputError, show } from "../support/errors.ts";
import { isRecord } from "../support/records.ts";
import { VERSION } from "../version.ts";
import type { ComparedObservable, Comparison, SweepComparison } from "./compare.ts";
import { resolveComparison } from "./compared_specs.ts";

const datasetSchema = v.object({
  spec: v.unknown(),
  warnings: v.array(v.string()),
  /** The ticks of each axis. */
  coords: v.record(v.string(), v.array(v.union([v.number(), v.string()]))),
  /** The `data` are one list, in which the last axis varies fastest. NaN is null there. */
  variables: v.record(v.string(), v.object({ dims: v.array(v.string()), data: v.array(v.nullable(v.number())) })),
});

export const isDataset = (found: unknown): boolean => isRecord(found) && "variables" in found && "coords" in found;

const refusal = (message: string): InputError => new InputError("data", `the Dataset ${message}`);

/** One point of the sweep of a Dataset, with a spec that has only what the Dataset has kept. */
class Point {
  readonly spec: Spec;

  constructor(readonly dataset: Dataset, whole: Spec, readonly place: Record<string, number | string>) {
    const observables = whole.observables.filter((name) => dataset.has(name));
    if (observables.length === 0) throw refusal(`must have one of the variables ${whole.observables.join(", ")}`);
    const used = usedTimes(whole);
    const times = listTimes(whole.times).filter((_, t) => dataset.holds("time", used[t]));
    if (times.length === 0 && observables.some(dependsOnTime)) throw refusal("must have some times of its own spec");
    const along = observables.flatMap((name) => axesOf(whole, name)).find(({ name }) => name === "site");
    const sites = along &&
      Array.from({ length: along.length }, (_, k) => along.tick(k)).filter((site) => dataset.holds("site", site));
    if (sites?.length === 0) throw refusal("must have some sites of each run");
    const kept = { ...times.length > 0 && { times }, ...sites && sites.length < along.length && { sites } };
    this.spec = { ...whole, observables, ...kept };
  }

  /** The values of a variable along the axes of an observable. */
  read(variable: string, name: ObservableName, more: Record<string, number | string> = {}): Float64Array {
    const axes = axesOf(this.spec, name);
    return new Float64Array(valueCount(axes)).map((_, index) => {
      const ticks = placesOf(axes, index).map((place, k) => [axes[k].name, axes[k].tick(place)]);
      return this.dataset.valueAt(variable, { ...this.place, ...more, ...Object.fromEntries(ticks) });
    });
  }

  #slotOf(name: ObservableName): Slot {
    const axes = axesOf(this.spec, name);
    return { name, axes, offset: 0, length: valueCount(axes), columns: 0 };
  }

  /** The same as lists within lists, with null for NaN. */
  gapped(variable: string, name: ObservableName): ReturnType<typeof gappedSeriesOf> {
    return gappedSeriesOf(this.read(variable, name), this.#slotOf(name));
  }

  errorOf(variable: string, name: ObservableName): Series | null {
    const errors = this.dataset.has(`${variable}_stderr`) ? this.read(`${variable}_stderr`, name) : null;
    return errors?.some(Number.isFinite) ? seriesOf(errors, this.#slotOf(name)) : null;
  }

  estimateOf(variable: string, name: ObservableName): Pick<Estimate, "mean" | "stderr"> | undefined {
    if (!this.dataset.has(variable)) return undefined;
    return { mean: seriesOf(this.read(variable, name), this.#slotOf(name)), stderr: this.errorOf(variable, name) };
  }

  /** What a result and a comparison both have. `found` gives the entry of an observable. */
  outcome<Entry>(found: (name: ObservableName) => Entry): Omit<Result, "observables"> & {
    observables: Record<string, Entry>;
  } {
    const { spec, dataset } = this;
    const realizations = dataset.has("realizations") ? dataset.valueAt("realizations", this.place) : spec.realizations;
    return {
      format: RESULT_FORMAT,
      version: VERSION,
      spec,
      times: usedTimes(spec),
      realizations,
      observables: Object.fromEntries(realizations > 0 ? spec.observables.map((name) => [name, found(name)]) : []),
      warnings: dataset.given.warnings,
    };
  }
}

class Dataset {
  readonly #places: Map<string, Map<number | string, number>>;

  constructor(readonly given: v.InferOutput<typeof datasetSchema>) {
    this.#places = new Map(
      Object.entries(given.coords).map(([axis, ticks]) => [axis, new Map(ticks.map((tick, k) => [tick, k]))]),
    );
  }

  has = (variable: string): boolean => Object.hasOwn(this.given.variables, variable);
  holds = (axis: string, tick: number | string): boolean => this.#places.get(axis)?.has(tick) ?? false;

  /** Along an axis that `ticks` does not name, the variable is the same everywhere. */
  valueAt(variable: string, ticks: Record<string, number | string>): number {
    const { dims, data } = this.given.variables[variable];
    const lost = Object.keys(ticks).find((axis) => !dims.includes(axis) || !this.holds(axis, ticks[axis]));
    if (lost) throw refusal(`must have ${variable} at ${lost} = ${show(ticks[lost])}`);
    const placeOn = (axis: string): number => axis in ticks ? this.#places.get(axis)!.get(ticks[axis])! : 0;
    return data[dims.reduce((index, axis) => index * this.given.coords[axis].length + placeOn(axis), 0)] ?? NaN;
  }

  /** Those of a study that it has kept, and the study of these alone. */
  narrowed({ spec, points: all, swept }: Study): { study: Study; points: Point[]; numbers: number[] } {
    const places = all.map((point) => sweepCoordinates(point, swept));
    const numbers = [...all.keys()].filter((k) => Object.entries(places[k]).every((tick) => this.holds(...tick)));
    if (numbers.length === 0) throw refusal(`must have some of its own values of ${swept.join(" and ")}`);
    const points = numbers.map((k) => new Point(this, all[k], places[k]));
    const { observables } = points[0].spec;
    return {
      study: { spec: { ...spec, observables }, points: points.map(({ spec }) => spec), swept },
      points,
      numbers,
    };
  }
}

function runOf(dataset: Dataset): Realizations {
  const { study, points } = dataset.narrowed(resolveStudy(dataset.given.spec));
  const hasOnlyMeans = !study.spec.observables.every((name) => dataset.has(`${name}_each`));
  const numbers = hasOnlyMeans ? [0] : dataset.given.coords.realization ?? [];
  function valuesOf(point: Point, index: number): Float64Array {
    const { slots, changes, length } = layoutOf(point.spec);
    const values = new Float64Array(length);
    const [ending, more] = hasOnlyMeans ? ["", {}] : ["_each", { realization: numbers[index] }];
    for (const slot of [...slots, ...changes]) {
      const variable = `${slot.name}${changes.includes(slot) ? "_windowChange" : ""}${ending}`;
      if (!dataset.has(variable)) throw refusal(`must have ${variable} for this`);
      values.set(point.read(variable, slot.name, more), slot.offset);
    }
    return values;
  }
  const resultOf = (point: Point): Result =>
    point.outcome((name): Estimate => {
      const statistics = point.spec.statistics?.filter((own) => dataset.has(`${name}_${own}`)).map((own) => [
        own,
        { value: point.gapped(`${name}_${own}`, name), stderr: point.errorOf(`${name}_${own}`, name) },
      ]);
      return {
        ...point.estimateOf(name, name)!,
        windowChange: point.estimateOf(`${name}_windowChange`, name),
        windowsHolding: windowsHolding(point.spec, name),
        statistics: statistics && Object.fromEntries(statistics),
      };
    });
  return {
    study,
    hasOnlyMeans,
    // Where the points of a sweep differ in their number of realisations, NaN fills the rest.
    indices: (point) => [...numbers.keys()].filter((index) => !valuesOf(points[point], index).some(Number.isNaN)),
    sample: (point, index) => ({ values: valuesOf(points[point], index), flags: 0 }),
    result: () => Promise.resolve(joinResults(study, points.map(resultOf))),
  };
}

function comparisonOf(dataset: Dataset): Comparison | SweepComparison {
  const { study: whole, pairs } = resolveComparison(dataset.given.spec);
  const { study, points, numbers } = dataset.narrowed(whole);
  return joinResults(
    study,
    points.map((point, k): Comparison => {
      const { tested, reference } = pairs[numbers[k]];
      const { times, sites } = point.spec;
      const compared = (name: ObservableName): ComparedObservable => {
        const lost = ["reference", "meanError", "sampleError"].find((part) => !dataset.has(`${name}_${part}`));
        if (lost) throw refusal(`must have ${name}_${lost} to be drawn as a comparison`);
        const [own, right] = [name, `${name}_reference`].map((variable) => point.estimateOf(variable, name)!);
        return {
          lbit: own.mean,
          lbitStderr: own.stderr,
          exact: right.mean,
          exactStderr: right.stderr,
          meanError: point.gapped(`${name}_meanError`, name),
          sampleError: point.gapped(`${name}_sampleError`, name),
          windowChange: point.estimateOf(`${name}_reference_windowChange`, name),
          lbitWindowChange: point.estimateOf(`${name}_windowChange`, name),
          windowsHolding: windowsHolding({ ...reference, times, sites }, name),
          lbitWindowsHolding: windowsHolding({ ...tested, times, sites }, name),
        };
      };
      return { ...point.outcome(compared), reference: reference.method as Comparison["reference"] };
    }),
  );
}

export function fromDataset(found: unknown): Realizations | Comparison | SweepComparison {
  const parsed = v.safeParse(datasetSchema, found);
  if (!parsed.success) throw refusal("must have the coordinates and the attributes that lbit gave it");
  const dataset = new Dataset(parsed.output);
  const isComparison = Object.keys(parsed.output.variables).some((name) => name.endsWith("_reference"));
  return isComparison ? comparisonOf(dataset) : runOf(dataset);
}
