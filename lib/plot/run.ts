/** A run as the panels see it: its averages, and what only a stored run can add. */
import { type CheckedFitOptions, type Fit, fitRun } from "../analysis/fit.ts";
import { pointsOf, type Result } from "../ensemble/result.ts";
import type { Estimate } from "../ensemble/series.ts";
import type { ObservableName } from "../observables/table.ts";
import { withNaN } from "../output/cells.ts";
import type { Slot } from "../spec/layout.ts";
import { layoutOf } from "../spec/plan.ts";
import type { Realizations } from "../store/stored_run.ts";

export interface Run extends Result {
  /** Each realisation's values, laid out time × column, of the observable or of its `windowChange`. */
  samples?(name: ObservableName, part?: "slots" | "changes"): Iterable<Float64Array>;
  fits?: Fit[];
}

/** The points of a stored run, with their fits if those are asked for. */
export async function storedRuns(
  stored: Realizations,
  fit?: CheckedFitOptions,
): Promise<{ runs: Run[]; warnings: string[] }> {
  const result = await stored.result();
  const fitted = fit && await fitRun(stored, fit);
  const runs = pointsOf(result).map((averages, point): Run => ({
    ...averages,
    fits: fitted?.points[point].fits,
    samples(name, part = "slots"): Iterable<Float64Array> {
      const { offset, length }: Slot = layoutOf(averages.spec)[part].find((slot) => slot.name === name)!;
      return stored.indices(point).values().map((r) =>
        stored.sample(point, r).values.subarray(offset, offset + length)
      );
    },
    ...stored.hasOnlyMeans && { samples: undefined },
  }));
  return { runs, warnings: (fitted ?? result).warnings };
}

/** A run's `windowChange` in the place of its values. */
export function changeOf(run: Run, name: ObservableName): Run {
  const { windowChange, windowsHolding } = run.observables[name] ?? {};
  const { samples } = run;
  return {
    ...run,
    observables: windowChange ? { [name]: { ...windowChange, windowsHolding } } : {},
    samples: samples && ((name): Iterable<Float64Array> => samples(name, "changes")),
    fits: undefined,
  };
}

/** One of a run's `statistics` in the place of its means. It has nothing of the observable if it lacks that one. */
export function withStatistic(run: Run, name: ObservableName, statistic: string): Run {
  const { statistics, windowsHolding } = run.observables[name] ?? {};
  const found = statistics?.[statistic];
  const estimate = found &&
    { mean: withNaN(found.value), stderr: found.stderr && withNaN(found.stderr), windowsHolding };
  return { ...run, observables: estimate ? { [name]: estimate as Estimate } : {}, samples: undefined, fits: undefined };
}

/** Some values times a factor, in their own shape. */
export function scaledBy<Values>(factor: number, values: Values): Values {
  if (typeof values === "number") return factor * values as Values;
  return Array.isArray(values) ? values.map((value) => scaledBy(factor, value)) as Values : values;
}

/** A run with one of its observables times a factor. Its fits stay those of the observable itself. */
export function multiplied(run: Run, name: ObservableName, factor: number): Run {
  const found = run.observables[name];
  if (factor === 1 || !found) return run;
  const scaled = <Parts extends object>(parts: Parts): Parts => ({
    ...parts,
    ..."mean" in parts && { mean: scaledBy(factor, parts.mean) },
    ..."value" in parts && { value: scaledBy(factor, parts.value) },
    ..."stderr" in parts && { stderr: scaledBy(Math.abs(factor), parts.stderr) },
  });
  const { windowChange, statistics } = found;
  const estimate = {
    ...scaled(found),
    windowChange: windowChange && scaled(windowChange),
    statistics: statistics && Object.fromEntries(Object.entries(statistics).map(([key, own]) => [key, scaled(own)])),
  };
  const { samples } = run;
  return {
    ...run,
    observables: { [name]: estimate },
    samples: samples &&
      ((name, part): Iterable<Float64Array> =>
        Iterator.from(samples(name, part)).map((values) => values.map((value) => factor * value))),
  };
}
