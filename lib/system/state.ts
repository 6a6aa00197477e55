/** The kinds of state that a system can start from. */
import type { Row } from "../support/sparse.ts";

/** Π_i (a†_i)^(n_i) |0>, normalised: a definite number of particles on each site. */
export interface Configuration {
  kind: "configuration";
  occupation: Uint8Array;
  /** How many of those particles have spin down, where a site has two modes. */
  down?: Uint8Array;
}

/** Spins in the state Π_i (cos(θ_i / 2) |up> + exp(i φ_i) sin(θ_i / 2) |down>). */
export interface TiltedSpins {
  kind: "tilted";
  theta: Float64Array;
  phi: Float64Array;
}

/** ρ = 1 / 2^L on L sites of two states: the equal mixture of all configurations, with every number of particles. */
export interface InfiniteTemperature {
  kind: "infinite-temperature";
  /** That of the random vector that stands in for ρ where a trace is too large to take. */
  seed: number;
  /** A ring of spins has one set of orbitals for each parity of its particles. This chooses it, and is "odd" by default. */
  parity?: "even" | "odd";
}

/** Π_l (1 + η†_l) / √2 |0>, where η†_l fills the orbital l. */
export interface LbitSuperposition {
  kind: "superposition";
}

/** A product over the sites. Only such a state can be cut down to some of them. */
export type SiteState = Configuration | TiltedSpins | InfiniteTemperature;
export type State = SiteState | LbitSuperposition;
export type StateKind = State["kind"];

export const PURE_SITE_STATES: StateKind[] = ["configuration", "tilted"];
export const SITE_STATES: StateKind[] = [...PURE_SITE_STATES, "infinite-temperature"];

/** For code that a plan gives only some kinds of state. Any other is a fault in that plan. */
export function expectState<Kind extends StateKind>(state: State, ...kinds: Kind[]): Extract<State, { kind: Kind }> {
  if (kinds.includes(state.kind as Kind)) return state as Extract<State, { kind: Kind }>;
  throw new Error(`a state of the kind "${state.kind}" reached code for ${kinds.join(" or ")}`);
}

export const asConfiguration = (state: State): Configuration => expectState(state, "configuration");
export const asSiteState = (state: State): SiteState =>
  expectState(state, "configuration", "tilted", "infinite-temperature");

export function particleCount(occupation: Uint8Array): number {
  return occupation.reduce((sum, count) => sum + count, 0);
}

/** <n_i> */
export function meanOccupation(state: SiteState, site: number): number {
  switch (state.kind) {
    case "configuration":
      return state.occupation[site];
    case "tilted":
      return Math.cos(state.theta[site] / 2) ** 2;
    case "infinite-temperature":
      return 0.5;
  }
}

/** The part of <n_i> that has one spin. It is all of it where a site has one mode. */
export function meanInMode(state: SiteState, { site, isDown }: { site: number; isDown?: boolean }): number {
  const down = state.kind === "configuration" ? state.down?.[site] ?? 0 : 0;
  return isDown ? down : meanOccupation(state, site) - down;
}

/** G_ll = <η†_l η_l>, from the amplitudes φ_l(i) of an orbital. In a configuration it is Σ_i n_i φ_l(i)². */
export function lbitOccupationIn(state: State, { index, value }: Row): number {
  if (state.kind === "superposition" || state.kind === "infinite-temperature") return 0.5;
  const { occupation } = asConfiguration(state);
  let sum = 0;
  for (let k = 0; k < index.length; k++) sum += occupation[index[k]] * value[k] * value[k];
  return sum;
}

/** The state of some of the sites, in the order given. */
export function restrictState(state: SiteState, sites: Int32Array): SiteState {
  const counts = (all: Uint8Array): Uint8Array => Uint8Array.from(sites, (site) => all[site]);
  const reals = (all: Float64Array): Float64Array => Float64Array.from(sites, (site) => all[site]);
  switch (state.kind) {
    case "configuration":
      return { kind: state.kind, occupation: counts(state.occupation), down: state.down && counts(state.down) };
    case "tilted":
      return { kind: state.kind, theta: reals(state.theta), phi: reals(state.phi) };
    case "infinite-temperature":
      return state;
  }
}
