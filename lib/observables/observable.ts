import type { Dynamics } from "../model/dynamics.ts";
import type { Geometry } from "../model/parameters.ts";
import type { System } from "../model/system.ts";

/** One realisation as an observable sees it. */
export interface Scene {
  system: System;
  dynamics: Dynamics;
  timeCount: number;
  /** The covariance of each site with the spec's `origin`, computed once however many observables ask. */
  originCovariance(): Promise<Float64Array>;
}

export interface Observable {
  /** Its name on an axis. */
  label: string;
  /** Whether it has a value for each site at each time. */
  perSite: boolean;
  /** What it is computed from, which decides its cost and its limits. */
  needs: "density" | "site covariance" | "covariance" | "state vector";
  /** For a covariance: about how many sites its terms lie near, which sets its cost and its error budget. */
  meeting?(geometry: Geometry): number;
  /** Whether the superposition of l-bits supports it. */
  superposition?: boolean;
  /** Whether its plots have a logarithmic axis. */
  logarithmic?: boolean;
  /** The values, laid out time × site. */
  measure(scene: Scene): Promise<Float64Array>;
}

/** Reduces values laid out time × site to one for each time. */
export function sumOverSites(
  values: Float64Array,
  timeCount: number,
  term: (value: number, site: number) => number,
): Float64Array {
  const sites = values.length / timeCount;
  return new Float64Array(timeCount).map((_, t) => {
    let sum = 0;
    for (let site = 0; site < sites; site++) sum += term(values[t * sites + site], site);
    return sum;
  });
}
