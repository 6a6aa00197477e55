import type { Statistics } from "../model/models/model.ts";
import { binomial, Sector } from "./sector.ts";

/** An operator applied to a state of the basis: `amplitude` times the state number `target`. */
export interface Transition {
  target: number;
  amplitude: number;
}

/**
 * The states of a fixed number of particles in some modes. A state is the rising list of the modes of its particles,
 * and stands for their creation operators, in that order, on the vacuum.
 */
export interface ManyBodyBasis {
  readonly modes: number;
  readonly particles: number;
  readonly dimension: number;
  /** What exchanging two creation operators gives. */
  readonly exchangeSign: 1 | -1;
  /** The mode of particle k in a state. */
  mode(state: number, k: number): number;
  occupied(state: number): Uint16Array;
  /** The index of the first `count` particles of a list, by default all. It is the same in a basis of fewer modes. */
  indexOf(occupied: ArrayLike<number>, count?: number): number;
  /** The dimension of a basis of the same kind. */
  dimensionOf(modes: number, particles: number): number;
  /** a†_to a_from on a state that has a particle in `from`; null if that vanishes. */
  hop(state: number, from: number, to: number): Transition | null;
}

export interface BasisKind {
  dimension(modes: number, particles: number): number;
  make(modes: number, particles: number): ManyBodyBasis;
}

export const BASES: Record<Statistics, BasisKind> = {
  fermions: { dimension: binomial, make: (modes, particles) => new Sector(modes, particles, -1) },
  spins: { dimension: binomial, make: (modes, particles) => new Sector(modes, particles, 1) },
};
