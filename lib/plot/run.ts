/** A run as the panels see it: its averages, and what only a stored run can add. */
import { type CheckedFitOptions, type Fit, fitRun } from "../analysis/fit.ts";
import { pointsOf, type Result } from "../ensemble/result.ts";
import type { Estimate } from "../ensemble/series.ts";
import type { ObservableName } from "../observables/table.ts";
import { withNaN } from "../output/cells.ts";
import type { Slot } from "../spec/layout.ts";
import { layoutOf } from "../spec/plan.ts";
import type { StoredRun } from "../store/stored_run.ts";

export interface Run extends Result {
  /** Each realisation's values, laid out time × column, of the observable or of its `windowChange`. */
  samples?(name: ObservableName, part?: "slots" | "changes"): Iterable<Float64Array>;
  fits?: Fit[];
}

/** The points of a stored run, with their fits if those are asked for. */
export async function storedRuns(
  stored: StoredRun,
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
