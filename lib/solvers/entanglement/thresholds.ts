/**
 * Every constant of the truncated entropies, with what it bounds. The numbers in brackets are equations of
 * `docs/explanation/derivation.md`. They rest on estimates, and `deno task bench:entropy` calibrates them: run it after any change.
 */
import type { RegionQuestion } from "../../questions/questions.ts";

// The budget of one group at one time. These are counts and not seconds, so that no number depends on the machine.

/** The configurations of a list, before the rotations add to it. */
export const MOST_CONFIGURATIONS = 1e6;
/** The entries that are reflected while it is made. A very entangled state has many branches that end in nothing. */
export const MOST_WORK = 6e8;
/** The active orbitals of a group. */
export const MOST_ORBITALS = 96;
/** Lists that lose more than this say nothing. */
export const HOPELESS = 0.9;
/** Where the budget cuts a list short, its lost weight may carry this share of the entropy of all the occupations. */
export const CARRIED_SHARE = 0.25;
/** The columns of the factor (44) of one block, and its complex entries. */
export const MOST_RANK = 600;
export const MOST_FACTOR_ENTRIES = 1e7;
/** The active orbitals of a group without interaction, whose matrices are dense. */
export const MOST_FREE_ORBITALS = 6000;
/** The bonds in one stretch of an edge, with interaction and in more than one dimension. Longer ones are refused. */
export const MOST_BONDS = 32;

// The surroundings of an edge

/** How many bonds deep the first try goes, by dimension, and the factor to the next. */
export const FIRST_DEPTH = [40, 12, 6];
export const DEEPER = 1.5;
/** Surroundings of more than this share of the lattice give way to the whole. */
export const MOST_SHARE = 0.7;
/** An amplitude a on the rim shifts a level by about a², or more beside a resonance. a² t must stay under this. */
export const MOST_RIM_PHASE = 1e-10;

// The steps towards a tolerance

/** Where the state vector does not fit, and no `entropyTolerance` is given. */
export const USUAL_TOLERANCE = 0.01;

/** The entropies that an observable adds up share its tolerance equally. */
export const shareOf = ({ summands = 1 }: RegionQuestion): number => 1 / summands;

/** Each step aims to lose this many times less weight than the one before. The second is usually the last. */
const AIM_RATIO = 4;
export const MOST_STEPS = 8;
/** The error after a step is taken to be at least this share of the change that it made. A third is typical. */
export const ERROR_PER_CHANGE = 0.5;

/** The weight that a step aims to lose. The entropy that it can carry has a logarithm, which this divides out. */
function aimOf(tolerance: number, step: number): number {
  return tolerance / (2.8 * (1 - Math.log(tolerance))) * AIM_RATIO ** (1 - step);
}

// Within a step

/** A tie within one part (39) acts only at second order, and counts as this share of its weight. */
export const SAME_PART = 0.1;
/** A severed tie of weight w acts at first order too, by up to about this times √w. */
export const FIRST_ORDER = 0.1;
/** So does a configuration that is left out, once it is rotated into a listed one. The floor is set as if by this. */
export const FIRST_ORDER_OF_FLOOR = 0.015;
/** The floor of the rotations (43), over that of the list. */
export const HOP_FLOOR = 0.25;
/** A list shorter than this costs next to nothing, and after the first step aims to lose so many times less. */
export const CHEAP_LIST = 1000;
const CHEAP_GAIN = 10;

/** What one step may leave out. */
export interface Thresholds {
  /** The weight of the severed ties (39), and that under which a tie is not counted at all. */
  severed: number;
  tie: number;
  /** The weight of the configurations that are not listed (41), and the same for a list that stays cheap. */
  lost: number;
  cheapLost: number;
  /** The weight of any one of them. */
  floor: number;
  /** The variance under which a mode gets no ancilla (40). */
  ancilla: number;
  /** The entries of X that may still join two parts (43). */
  entry: number;
  /** The weight that the factor (44) leaves on the diagonal. */
  unresolved: number;
}

export function thresholdsFor(tolerance: number, step: number): Thresholds {
  const aim = aimOf(tolerance, step);
  const severed = Math.min(aim / 6, (aim / FIRST_ORDER) ** 2);
  return {
    severed,
    tie: 1e-3 * severed,
    lost: aim,
    cheapLost: step === 0 ? aim : aim / CHEAP_GAIN,
    floor: (aim / FIRST_ORDER_OF_FLOOR) ** 2,
    ancilla: Math.max(aim / 200, 1e-14),
    entry: Math.min(Math.sqrt(aim) / 100, aim),
    unresolved: aim / 4,
  };
}

/** The weights that a step did leave out. */
export type LeftOut = Pick<Thresholds, "severed" | "lost" | "unresolved">;

/** (45): the error that they lead one to expect. A weight w can carry the entropy w (1 - ln w), and carries part of it. */
export function expectedError({ severed, lost, unresolved }: LeftOut): number {
  const entropy = (weight: number): number => weight > 0 ? weight * (1 - Math.log(Math.min(1, weight))) : 0;
  return 0.8 * entropy(lost) + 0.2 * entropy(unresolved) + 0.5 * entropy(severed);
}

/** The error of leaving out all the dephasing, whose ties weigh `weight`. The shifts of the levels act at first order. */
export function errorWithoutDephasing(weight: number): number {
  return expectedError({ severed: 0, lost: weight, unresolved: 0 }) + 2 * Math.sqrt(weight);
}

/** Without interaction, orbitals that straddle a cut by less than this share of the tolerance are passive. */
export const FREE_STRADDLE = 1e-5;
