import { basisFor, type ManyBodyBasis, type StateList } from "../../fock/bases/basis.ts";
import { SpinfulSector } from "../../fock/bases/spinful.ts";
import { contentOf } from "../../fock/content.ts";
import { type ModeOrder, occupiedModes, regionFirst, usualOrder } from "../../fock/modes.ts";
import { spinfulTerms, type Terms } from "../../fock/terms.ts";
import type { System } from "../../model/build.ts";

/** The many-body states that a system can reach. */
export interface Space {
  basis: StateList;
  /** Those whose product it is: itself, or that of each spin. */
  factors: ManyBodyBasis[];
  /** H, and the order in which its places are the modes. A place is a site, or with two spins one of 2 × sites. */
  terms: Terms;
  order: ModeOrder;
  /** The index of the initial state. */
  start: number;
}

function spinfulSpace(system: System, down: Uint8Array): Space {
  const factors = contentOf(system).counts.map((count) => basisFor(system, down.length, count));
  const basis = new SpinfulSector(factors[0], factors[1]);
  const order = regionFirst(new Uint8Array(basis.modes));
  const filled = Uint8Array.from([...system.occupation!.map((n, site) => n - down[site]), ...down]);
  return { basis, factors, terms: spinfulTerms(system), order, start: basis.indexOf(occupiedModes(order, filled)) };
}

/** `order` is that of a system without spin. */
export function spaceOf(system: System, order: ModeOrder = usualOrder(system)): Space {
  if (system.down) return spinfulSpace(system, system.down);
  const filled = occupiedModes(order, system.occupation!);
  const basis = basisFor(system, order.siteOf.length, filled.length);
  return { basis, factors: [basis], terms: system, order, start: basis.indexOf(filled) };
}

/** The site of each mode of the whole basis. */
export function sitesOfModes({ factors: [{ modes }], order }: Space): number[] {
  return order.siteOf.map((place) => place % modes);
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
