/**
 * The sizes and times that a state vector can reach. They are counts and not seconds, so that a stored run which one
 * version took is taken by every later one.
 */
import { besselOrders } from "../../../linalg/bessel.ts";
import { rough } from "../../../support/errors.ts";
import type { Counts, Extent } from "./extent.ts";

/** A largest number of states, and the half-filled chain that has as many. */
export interface StateLimit {
  states: number;
  sites: number;
}

/** For a dense matrix, for the state vector under H_eff, and for the Chebyshev series. */
export const DENSE_STATES: StateLimit = { states: 6435, sites: 15 };
export const EFFECTIVE_STATES: StateLimit = { states: 705432, sites: 22 };
export const SERIES_STATES: StateLimit = { states: 10400600, sites: 26 };

/** The most sites of a state vector. Changing their basis costs sites³. */
export const MOST_SITES = 1024;
/** The most states × particles, which a basis lists. */
const MOST_LISTED = 1.5e8;
/** The longest Chebyshev series, whose rounding is still far under 1e-8. */
export const MOST_ORDERS = 1e7;
/** The most orders × states, which is some hours. */
const MOST_WORK = 5e12;

/** Why a state vector is too large, as "takes at most …"; undefined if it is not. */
export function tooManyStates({ sites, particles, states }: Counts, limit: StateLimit): string | undefined {
  if (sites > MOST_SITES) return `takes at most ${MOST_SITES} sites; got ${sites}`;
  const got = `got ${states < 1e9 ? states : states.toExponential(1)} on ${sites} sites`;
  if (states > limit.states) {
    return `takes at most ${limit.states} many-body states (${limit.sites} sites at half filling); ${got}`;
  }
  const listed = Math.floor(MOST_LISTED / particles);
  return states > listed ? `takes at most ${listed} many-body states of ${particles} particles; ${got}` : undefined;
}

/** Why neither a dense matrix nor the series reaches a time, as "at most …"; undefined if one does. */
export function tooLate({ sites, states, halfWidth }: Extent, time: number): string | undefined {
  const orders = Math.min(MOST_ORDERS, MOST_WORK / states);
  if (states <= DENSE_STATES.states || besselOrders(halfWidth * time) <= orders) return undefined;
  return `at most about ${rough(0.6 * orders / halfWidth)} for the ${states} many-body states of ${sites} sites, ` +
    `since only ${DENSE_STATES.sites} sites at half filling reach any time`;
}
