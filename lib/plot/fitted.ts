/** Fitted laws beside the data that they were fitted to. */
import type { Fit } from "../analysis/fit.ts";
import { LAWS } from "../analysis/laws.ts";
import type { ObservableName } from "../observables/table.ts";
import type { Chart, Curve } from "./chart.ts";
import { factorOf } from "./factors.ts";
import { joinLabel } from "./labels.ts";
import type { Run } from "./run.ts";
import { scaledTimes, timeAxis, type View } from "./view.ts";

const fitsOf = ({ fits = [] }: Run, name: ObservableName): Fit[] => fits.filter((fit) => fit.observable === name);

/** The main number of an observable's fit. */
export function slopeOf(run: Run, name: ObservableName): Fit | undefined {
  return fitsOf(run, name).find(({ distance, time }) => distance === undefined && time === undefined);
}

/** A fitted number to the second digit of its error. */
function fitText({ quantity, value, stderr }: Fit): string {
  if (value === null) return `no ${quantity}`;
  if (!stderr) return `${quantity} = ${value.toPrecision(3)}`;
  const decimals = Math.min(12, Math.max(0, 1 - Math.floor(Math.log10(stderr))));
  return `${quantity} = ${value.toFixed(decimals)} ± ${stderr.toFixed(decimals)}`;
}

/** For the legend of the curve that a straight law was fitted to. */
export function slopeText(run: Run, name: ObservableName): string {
  const slope = slopeOf(run, name);
  return slope && LAWS[name]!.line ? fitText(slope) : "";
}

/** The heights of a fitted line: y = intercept + slope x. */
function heightsOf({ value, intercept }: Fit, xs: number[]): number[] {
  return xs.map((x) => intercept!.value! + value! * x);
}

/** A straight law over the time range of its fit; nothing if there is none. */
export function fittedLaw(run: Run, name: ObservableName, view: View): Curve[] {
  const fit = slopeOf(run, name);
  const line = LAWS[name]?.line;
  if (!fit || fit.value === null || !line) return [];
  const times = [...new Set(run.times)].filter((time) => time >= fit.from && time <= fit.to).sort((a, b) => a - b);
  const factor = factorOf(run.spec, view, "valueFactor");
  const y = heightsOf(fit, times.map(line.x)).map((height) => factor * line.value(height));
  return [{ label: "", x: scaledTimes(run.spec, times, view), y, guide: true }];
}

/** The times of the peaks or of the front against their distance, and the light cone through them. */
export function peakPanels(runs: Run[], labels: string[], name: ObservableName): Chart[] {
  const curves = runs.flatMap((run, k): Curve[] => {
    const peaks = fitsOf(run, name).filter(({ distance }) => distance !== undefined);
    if (peaks.length === 0) return [];
    const slope = slopeOf(run, name)!;
    const x = slope.distances!;
    const found = {
      label: joinLabel(labels[k], fitText(slope)),
      x: peaks.map(({ distance }) => distance!),
      y: peaks.map(({ value }) => value),
      error: peaks.map(({ stderr }) => stderr ?? 0),
      markers: true,
    };
    if (slope.value === null) return [found];
    return [found, { label: "", x, y: heightsOf(slope, x), guide: true }];
  });
  const x = { label: "distance x", whole: true, apart: true };
  const y = { label: LAWS[name]?.mark === "front" ? "ln t of the front" : "ln t* of the peak", apart: true };
  return curves.length > 0 ? [{ title: "dotted: the fitted light cone", x, y, curves }] : [];
}

/** The running exponent against time, and the one exponent that was fitted over the same times. */
export function runningPanels(runs: Run[], labels: string[], name: ObservableName, view: View): Chart[] {
  const curves = runs.flatMap((run, k): Curve[] => {
    const running = fitsOf(run, name).filter(({ time }) => time !== undefined);
    if (running.every(({ value }) => value === null)) return [];
    const slope = slopeOf(run, name)!;
    const x = scaledTimes(run.spec, running.map(({ time }) => time!), view);
    const found = {
      label: joinLabel(labels[k], fitText(slope)),
      x,
      y: running.map(({ value }) => value),
      error: running.map(({ stderr }) => stderr ?? 0),
      markers: true,
    };
    return slope.value === null ? [found] : [found, { label: "", x, y: x.map(() => slope.value), guide: true }];
  });
  if (curves.length === 0) return [];
  const x = timeAxis(runs.flatMap(({ spec, times }) => scaledTimes(spec, times, view)), view);
  const y = { label: "running exponent β(t)", apart: true };
  return [{ ...(curves.some(({ guide }) => guide) && { title: "dotted: the fitted exponent" }), x, y, curves }];
}
