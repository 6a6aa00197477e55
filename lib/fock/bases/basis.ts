import type { Statistics } from "../../model/models/model.ts";
import type { Content, Species } from "../content.ts";
import { BosonSector, waysTable } from "./bosons.ts";
import { binomial, Sector } from "./sector.ts";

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

export interface BasisKind {
  dimension(modes: number, particles: number, mostInMode: number): number;
  make(modes: number, particles: number, mostInMode: number): ManyBodyBasis;
}

/** A table of the ways of capped bosons has at most this many entries. Any larger basis is far too large to list. */
const MOST_TABULATED = 1e5;

function bosonDimension(modes: number, particles: number, cap: number): number {
  if (particles === 0 || particles >= cap * modes) return Number(particles === 0 || particles === cap * modes);
  if (cap >= particles || modes * particles > MOST_TABULATED) return binomial(modes + particles - 1, particles);
  return waysTable(modes, particles, cap)[modes][particles];
}

export const BASES: Record<Statistics, BasisKind> = {
  fermions: { dimension: binomial, make: (modes, particles) => new Sector(modes, particles, -1) },
  spins: { dimension: binomial, make: (modes, particles) => new Sector(modes, particles, 1) },
  bosons: { dimension: bosonDimension, make: (modes, particles, cap) => new BosonSector(modes, particles, cap) },
};

/** The number of many-body states on some sites. */
export function stateCount({ statistics, mostInMode, counts }: Content, sites: number): number {
  return counts.reduce((all, count) => all * BASES[statistics].dimension(sites, count, mostInMode), 1);
}

/** Bases of up to this many states and modes are kept, since every window needs the same few. */
const MOST_KEPT_STATES = 3432;
const MOST_KEPT_MODES = 14;
const kept = new Map<string, ManyBodyBasis>();

export function basisFor({ statistics, mostInMode }: Species, modes: number, particles: number): ManyBodyBasis {
  const name = `${statistics} ${mostInMode} ${modes} ${particles}`;
  const basis = kept.get(name) ?? BASES[statistics].make(modes, particles, mostInMode);
  if (modes <= MOST_KEPT_MODES && basis.dimension <= MOST_KEPT_STATES) kept.set(name, basis);
  return basis;
}
