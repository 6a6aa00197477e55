/**
 * Quench dynamics of strongly disordered, interacting fermions and spins. See `docs/guides/typescript.md`.
 *
 * @module
 */
export { compare, type ComparedObservable, type Comparison, type SweepComparison } from "./lib/analysis/compare.ts";
export { diagnose, type Diagnosis } from "./lib/analysis/diagnose.ts";
export { type Fit, fit, type FitOptions, type FitResult } from "./lib/analysis/fit.ts";
export { type Localization, localization, type LocalizationInput } from "./lib/analysis/localization.ts";
export { model, type ModelResult } from "./lib/analysis/model.ts";
export { spectrum } from "./lib/analysis/spectrum.ts";
export type { RunOptions } from "./lib/ensemble/engine.ts";
export type { Progress } from "./lib/ensemble/progress.ts";
export { type CouplingRow, type OrbitalData, type Realization, realization } from "./lib/ensemble/realization.ts";
export type { Result, SweepResult } from "./lib/ensemble/result.ts";
export type { Estimate, Series } from "./lib/ensemble/series.ts";
export { simulate } from "./lib/ensemble/simulate.ts";
export type { ObservableName } from "./lib/observables/table.ts";
export type { Chart, Curve } from "./lib/plot/chart.ts";
export { plot, type PlotOptions, type Plottable } from "./lib/plot/plot.ts";
export type { SpecInput, SweepInput } from "./lib/spec/schema.ts";
export type { Spec } from "./lib/spec/spec.ts";
export type { SweepSpec } from "./lib/spec/study.ts";
export { readRealizations, report, type ReportOptions, type StoredRealization } from "./lib/store/read.ts";
export { runStored, type Shard, type StoreOptions } from "./lib/store/run.ts";
export { InputError } from "./lib/support/errors.ts";
export { VERSION } from "./lib/version.ts";
