/** The distribution of an observable over the realisations of stored runs. */
import type { ObservableName } from "../input/types.ts";
import { SITE_AXIS } from "../observables/sites.ts";
import { dependsOnTime } from "../observables/table.ts";
import { isUnseen } from "../spec/holding.ts";
import { placesOfTimes } from "../spec/interval.ts";
import { columnAxesOf, placesOf, valueCount } from "../spec/layout.ts";
import type { Chart, Curve } from "./chart.ts";
import { type Span, spansOf } from "./instants.ts";
import { joinLabel } from "./labels.ts";
import type { Run } from "./run.ts";
import { chosenPlaces, valueAxis, type View } from "./view.ts";

const BINS = { least: 4, most: 60 };

/** The columns that are pooled: those of the chosen sites, and by default all that the method can see. */
function columnsOf({ spec, observables }: Run, name: ObservableName, { sites }: View): number[] {
  const axes = columnAxesOf(spec, name);
  const holding = [observables[name]!.windowsHolding ?? []].flat();
  const along = axes.findIndex((axis) => axis.name === SITE_AXIS.name);
  const chosen = sites && along >= 0 ? chosenPlaces(axes, sites).map(({ places }) => places[along]) : null;
  return [...Array(valueCount(axes)).keys()].filter((column) =>
    (chosen?.includes(placesOf(axes, column)[along]) ?? true) && !isUnseen(spec, holding[column])
  );
}

/** Each realisation's value in each of those columns, averaged over the times of a span. It can be read again. */
function valuesOf(run: Run, name: ObservableName, span: Span, view: View): () => Generator<number> {
  const rows = dependsOnTime(name) ? placesOfTimes(run.spec, span) : [0];
  const width = valueCount(columnAxesOf(run.spec, name));
  const columns = columnsOf(run, name, view);
  return function* () {
    for (const values of run.samples!(name)) {
      for (const column of columns) yield rows.reduce((sum, t) => sum + values[t * width + column], 0) / rows.length;
    }
  };
}

function histogram(runs: Run[], labels: string[], name: ObservableName, span: Span, view: View): Chart {
  const x = valueAxis(name, view);
  const isLog = x.scale === "log";
  // The bins are equally wide in this variable.
  const [scaled, unscaled] = isLog ? [Math.log10, (u: number): number => 10 ** u] : [Number, Number];
  const readers = runs.map((run) => valuesOf(run, name, span, view));
  let [low, high, leftOut] = [Infinity, -Infinity, 0];
  const totals = readers.map((read) =>
    read().map(scaled).reduce((total, u) => {
      if (Number.isFinite(u)) [low, high] = [Math.min(low, u), Math.max(high, u)];
      else leftOut++;
      return total + 1;
    }, 0)
  );
  const bins = Math.min(BINS.most, Math.max(BINS.least, Math.round(2 * Math.cbrt(Math.min(...totals)))));
  // Values that are all the same still get bins of some width.
  if (high - low < 1e-9 * Math.max(1, Math.abs(low))) [low, high] = [low - 0.5, high + 0.5];
  const width = (high - low) / bins;
  const curves = readers.map((read, k): Curve => {
    const counts = new Array<number>(bins).fill(0);
    for (const u of read().map(scaled).filter(Number.isFinite)) {
      counts[Math.min(bins - 1, Math.floor((u - low) / width))]++;
    }
    // A step has a point at each side of its bin.
    const steps = (of: (count: number) => number): number[] =>
      counts.flatMap((count) => [0, 1].map(() => of(count) / (totals[k] * width)));
    const isPooled = totals[k] > runs[k].realizations;
    return {
      label: labels[k],
      x: counts.flatMap((_, bin) => [bin, bin + 1].map((edge) => unscaled(low + edge * width))),
      y: steps(Number),
      // The sites of one realisation are not independent, so a pooled count has no such error.
      error: isPooled ? null : steps((count) => Math.sqrt(count * (1 - count / totals[k]))),
    };
  });
  return {
    title: joinLabel(span.label, totals.some((total, k) => total > runs[k].realizations) ? "the sites pooled" : ""),
    ...(leftOut > 0 && { note: `${leftOut} values of 0 or less are not shown` }),
    x,
    y: { label: isLog ? "probability per decade" : "probability density" },
    curves,
  };
}

export function histogramPanels(all: Run[], allLabels: string[], name: ObservableName, view: View): Chart[] {
  const runs = all.filter(({ observables }) => observables[name]);
  const labels = allLabels.filter((_, k) => all[k].observables[name]);
  return runs.length === 0 ? [] : spansOf(runs, name, view).map((span) => histogram(runs, labels, name, span, view));
}
