/** The panels of `compare` and `diagnose`. */
import type { ComparedObservable, Comparison } from "../analysis/compare.ts";
import type { Diagnosis } from "../analysis/diagnose.ts";
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import type { Nested } from "../output/cells.ts";
import { columnAxesOf } from "../spec/layout.ts";
import type { Chart, Curve } from "./chart.ts";
import { factorOf } from "./factors.ts";
import { joinLabel } from "./labels.ts";
import { marked } from "./marks.ts";
import { scaledBy } from "./run.ts";
import { changeAxis, placesNote, traceAxis, tracesOf, valueAxis, type View } from "./view.ts";

export function comparisonPanels(all: Comparison[], labels: string[], name: ObservableName, view: View): Chart[] {
  type Pair = (found: ComparedObservable, make: (mean: Nested | undefined, error?: Nested) => Curve) => Curve[];
  const curves = (pair: Pair, areErrors = false): Curve[] =>
    all.flatMap(({ spec, reference, observables: { [name]: found } }, k) =>
      (found ? tracesOf(spec, name, k + 1, view) : []).flatMap((trace) =>
        pair(found!, (mean, error) => {
          const factor = areErrors ? 1 : factorOf(spec, view, "valueFactor");
          return trace.curve(
            joinLabel(labels[k], trace.label),
            scaledBy(factor, mean),
            scaledBy(Math.abs(factor), error),
          );
        })
          .map((curve, second) => ({ ...curve, dashed: second === 1 }))
          .map((curve, second) => {
            // A curve that is dashed belongs to the tested method, except among the errors.
            const isTested = second === 1 && !areErrors;
            const holding = isTested ? found!.lbitWindowsHolding : found!.windowsHolding;
            return marked(curve, isTested ? spec : { ...spec, method: reference }, holding, trace);
          })
      )
    );
  const values = curves((found, make) => [make(found.exact, found.exactStderr), make(found.lbit, found.lbitStderr)]);
  if (values.length === 0) return [];
  const x = traceAxis(all.map(({ spec }) => spec), name, view);
  const errors = curves((found, make) => [make(found.meanError), make(found.sampleError)], true);
  const changes = curves(({ windowChange, lbitWindowChange }, make) =>
    [windowChange, lbitWindowChange].map((change) => make(change?.mean, change?.stderr))
  ).filter(({ y }) => y[0] !== null);
  const named = (methods: string[]): string => [...new Set(methods)].join(" or ").replace("lbit", "l-bit");
  // A saved comparison may name no reference, and then had the exact one.
  const reference = named(all.map(({ reference }) => reference ?? "exact"));
  return [
    {
      title: `${reference} (solid) and ${named(all.map(({ spec }) => spec.method))} (dashed)`,
      note: placesNote(columnAxesOf(all[0].spec, name), view),
      x,
      y: valueAxis(name, view),
      curves: values,
    },
    {
      title: "error of the mean (solid), of a sample (dashed)",
      x,
      y: { label: `relative error, ${OBSERVABLES[name].label}`, scale: "log", apart: true },
      curves: errors,
    },
    ...(changes.length > 0 ? [{ x, y: changeAxis(name, view), curves: changes }] : []),
  ];
}

export function diagnosisPanels(all: Diagnosis[], labels: string[]): Chart[] {
  const panel = (title: string, x: string, y: Chart["y"], pick: (found: Diagnosis) => [number[], number[]]): Chart => ({
    title,
    x: { label: x },
    y,
    curves: all.map(pick).map(([xs, ys], k) => ({ label: labels[k], x: xs, y: ys })),
  });
  const centres = ({ bins }: Diagnosis): number[] => bins.map((edge) => edge + 0.5);
  const density = { label: "probability density", scale: "log" } as const;
  const from = (found: Diagnosis): number => found.bins.indexOf(-15);
  return [
    panel("kept couplings", "ln |Bₗₘ|", density, (found) => [centres(found), found.kept]),
    panel("discarded assisted hoppings", "ln |Bₗₗₚₛ|", density, (found) => [centres(found), found.discarded]),
    panel(
      "resonances lie above 0",
      "ln |Bₗₗₚₛ / (εₛ − εₚ)|",
      { label: "1 − CDF", scale: "log" },
      (found) => [found.bins.slice(from(found)), found.tail.slice(from(found))],
    ),
    panel(
      "decay of the couplings",
      "distance between centres",
      { label: "mean ln |J|" },
      ({ decay }) => [decay.distance, decay.meanLogCoupling],
    ),
  ];
}
