/** An operator applied to a state of the basis: `amplitude` times the state number `target`. */
export interface Transition {
  target: number;
  amplitude: number;
}

/**
 * The states of a fixed number of particles in some modes. A state is the rising list of the modes of its particles,
 * and stands for their creation operators, in that order, on the vacuum. States that differ only in their lower modes
 * are numbered one after another, as they are in the basis of those modes alone.
 */
export interface StateList {
  readonly modes: number;
  readonly particles: number;
  readonly dimension: number;
  /** The lists of all states one after another, if they are stored. */
  readonly lists?: Uint16Array;
  /** The mode of particle k in a state. */
  mode(state: number, k: number): number;
  indexOf(occupied: ArrayLike<number>): number;
  /** a†_to a_from on a state, where `from` is the mode of its particle k; null if that vanishes. */
  hop(state: number, k: number, to: number): Transition | null;
}

/** All such states of one kind of particle. */
export interface ManyBodyBasis extends StateList {
  /** The most particles that one mode can hold. */
  readonly mostInMode: number;
  /** What exchanging two creation operators gives. */
  readonly exchangeSign: 1 | -1;
  occupied(state: number): Uint16Array;
  /** The index of the first `count` particles of a list, by default all. It is the same in a basis of fewer modes. */
  indexOf(occupied: ArrayLike<number>, count?: number): number;
  /** The dimension of a basis of the same kind, with no more modes or particles. */
  dimensionOf(modes: number, particles: number): number;
  /** a_mode on a state, whose target is in the basis with a particle less; null if that vanishes. */
  annihilate(state: number, mode: number): Transition | null;
}
