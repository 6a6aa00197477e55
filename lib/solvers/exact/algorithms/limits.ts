/**
 * The sizes and times that a state vector can reach. They are counts and not seconds, so that a stored run which one
 * version took is taken by every later one.
 */

/** The size of a many-body problem. */
export interface Counts {
  sites: number;
  /** Null if their number is not fixed. */
  particles: number | null;
  states: number;
}

/** A largest number of states, and the half-filled chain that has as many. */
export interface StateLimit {
  states: number;
  sites: number;
}

/** For the spectrum of H, and for the state vector under H_eff. */
export const DIAGONALISED_STATES: StateLimit = { states: 12870, sites: 16 };
export const EFFECTIVE_STATES: StateLimit = { states: 705432, sites: 22 };

/** The most states whose eigenvectors are all multiplied with each other: 14 sites at half filling, or 12 with every number. */
export const MOST_DENSE_STATES = 4096;

/** The most spins whose vector has an entry for every configuration. */
export const MOST_QUBITS = 24;

/** The most sites of a state vector. Changing their basis costs sites³. */
export const MOST_VECTOR_SITES = 1024;
/** The most states × particles, which a basis lists. */
const MOST_LISTED = 1.5e8;
/** The longest Chebyshev series, whose rounding is still far under 1e-8. */
export const MOST_ORDERS = 1e7;

/** Why a state vector is too large, as "takes at most …"; undefined if it is not. */
export function tooManyStates({ sites, particles, states }: Counts, limit: StateLimit): string | undefined {
  if (sites > MOST_VECTOR_SITES) return `takes at most ${MOST_VECTOR_SITES} sites; got ${sites}`;
  const got = `got ${states < 1e9 ? states : states.toExponential(1)} on ${sites} sites`;
  if (states > limit.states) {
    const example = particles === null ? "" : ` (${limit.sites} sites at half filling)`;
    return `takes at most ${limit.states} many-body states${example}; ${got}`;
  }
  const listed = Math.floor(MOST_LISTED / (particles ?? 0));
  return states > listed ? `takes at most ${listed} many-body states of ${particles} particles; ${got}` : undefined;
}
