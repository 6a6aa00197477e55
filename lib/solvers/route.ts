/** A route says which solver answers the questions of a run, and how. It is plain data, so a worker can be sent it. */
import type { BasisName } from "../model/problem.ts";

/** The full H on the whole lattice. */
export interface ExactRoute {
  solver: "fock";
  needsSpectrum: boolean;
  /** Whether a random vector estimates the trace at infinite temperature. */
  isEstimated?: true;
}

/** A way to the density that does without the orbitals of the whole lattice. A realisation may still decline it. */
export type Shortcut = { kind: "slabs" } | { kind: "series"; mostSeconds: number };

/** H_eff on the whole lattice. */
export interface LbitRoute {
  solver: "lbits";
  basis: BasisName;
  tolerance: number;
  shortcut: Shortcut | null;
  /** That of the entropies, if they come from the orbitals near the cut. Null if they come from the state vector. */
  entropyTolerance: number | null;
}

/** The sum over windows (32), with two sizes of window. */
export interface WindowRoute {
  solver: "windows";
  /** The lengths of those that are summed, the larger first. One that covers the lattice is left to `whole`. */
  summed: number[][];
  whole: ExactRoute | null;
  /** If the sums only correct H_eff on the whole lattice, as in (33). */
  base: LbitRoute | null;
}

export type Route = ExactRoute | LbitRoute | WindowRoute;

/** Whether each value comes with its change from the smaller window. */
export const hasWindowChange = ({ solver }: Route): boolean => solver === "windows";

/** Whether each entropy comes with its lost weight. */
export function truncatesEntropies(route: Route): boolean {
  if (route.solver === "windows") return !route.whole && route.base !== null && truncatesEntropies(route.base);
  return route.solver === "lbits" && route.entropyTolerance !== null;
}

export const isEstimated = (route: Route): boolean => route.solver === "fock" && route.isEstimated === true;

/** Whether one question has forced an algorithm on all the others, which changes their last digits. */
export const isForced = (route: Route): boolean => route.solver === "fock" && route.needsSpectrum;

/** The part of a route that evolves under H_eff, and so has tolerances. Null if it cuts nothing. */
export function cutsOf(route: Route): LbitRoute | null {
  return route.solver === "windows" ? route.base : route.solver === "lbits" ? route : null;
}
