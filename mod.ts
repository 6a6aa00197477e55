export { simulate } from "./lib/ensemble/simulate.ts";
export { realization } from "./lib/ensemble/realization.ts";
export type { SpecInput } from "./lib/spec/schema.ts";
export type { ObservableName } from "./lib/observables/table.ts";
