/** The basis of each kind of particle. */
import type { SiteType, Statistics } from "../../system/site.ts";
import type { ManyBodyBasis } from "./basis.ts";
import { BosonSector, waysTable } from "./bosons.ts";
import { binomial, Sector } from "./sector.ts";

interface BasisKind {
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

const BASES: Record<Statistics, BasisKind> = {
  fermions: { dimension: binomial, make: (modes, particles) => new Sector(modes, particles, -1) },
  spins: { dimension: binomial, make: (modes, particles) => new Sector(modes, particles, 1) },
  bosons: { dimension: bosonDimension, make: (modes, particles, cap) => new BosonSector(modes, particles, cap) },
};

/** The number of ways to put some particles of one spin into some modes. */
export function sectorDimension({ statistics, mostInMode }: SiteType, modes: number, particles: number): number {
  return BASES[statistics].dimension(modes, particles, mostInMode);
}

/** Bases of up to this many states and modes are kept, since every window needs the same few. */
const MOST_KEPT_STATES = 3432;
const MOST_KEPT_MODES = 14;
const kept = new Map<string, ManyBodyBasis>();

export function basisFor({ statistics, mostInMode }: SiteType, modes: number, particles: number): ManyBodyBasis {
  const name = `${statistics} ${mostInMode} ${modes} ${particles}`;
  const basis = kept.get(name) ?? BASES[statistics].make(modes, particles, mostInMode);
  if (modes <= MOST_KEPT_MODES && basis.dimension <= MOST_KEPT_STATES) kept.set(name, basis);
  return basis;
}
