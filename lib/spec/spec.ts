import type { BasisName } from "../lbit/basis.ts";
import { siteCount } from "../model/lattice.ts";
import type { ModelParameters } from "../model/parameters.ts";
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import { timeCount, type TimeRange } from "./times.ts";

/** A checked spec with its defaults and its seed filled in. It reruns as it stands. */
export interface Spec extends ModelParameters {
  times: number[] | TimeRange;
  observables: ObservableName[];
  /** Absent for all sites. */
  sites?: number[];
  origin: number;
  method: "lbit" | "exact";
  basis: BasisName;
  tolerance: number;
  realizations: number;
}

/** Where an observable lies among the values of one realisation, which run observable × time × column. */
export interface Slot {
  name: ObservableName;
  offset: number;
  length: number;
  /** The number of sites, or null if the observable has one value at each time. */
  columns: number | null;
}

export function layoutOf(spec: Spec): { slots: Slot[]; length: number } {
  let offset = 0;
  const slots = spec.observables.map((name) => {
    const columns = OBSERVABLES[name].perSite ? spec.sites?.length ?? siteCount(spec) : null;
    const length = timeCount(spec.times) * (columns ?? 1);
    return { name, offset: (offset += length) - length, length, columns };
  });
  return { slots, length: offset };
}
