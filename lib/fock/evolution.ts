import type { System } from "../model/system.ts";
import { basisFor, type ManyBodyBasis } from "./basis.ts";
import { type ModeOrder, occupiedModes, usualOrder } from "./modes.ts";

/** The many-body states that a system can reach. */
export interface Space {
  basis: ManyBodyBasis;
  order: ModeOrder;
  /** The index of the initial state. */
  start: number;
}

export function spaceOf(system: System, order: ModeOrder = usualOrder(system)): Space {
  const filled = occupiedModes(order, system.occupation!);
  const basis = basisFor(system.statistics, order.siteOf.length, filled.length);
  return { basis, order, start: basis.indexOf(filled) };
}

/** A state vector at some rising times, however it is found. */
export interface Evolution {
  space: Space;
  times: number[];
  /** Shows ψ at each time in turn, its parts alternating real and imaginary. The array may be reused. */
  eachState(visit: (psi: Float64Array) => void): void;
  /** The probability of each state over infinite time, where the spectrum is known. */
  averageProbabilities?(): Float64Array;
}
