/** Which part of the solver takes which question. The cost and the run both follow it. */
import { rangeOf } from "../../lattice/box.ts";
import { edgeStretches } from "../../lattice/edges.ts";
import type { Lattice } from "../../lattice/geometry.ts";
import {
  type CorrelatorQuestion,
  type CovarianceQuestion,
  type DoublonQuestion,
  type ExpectationQuestion,
  gainOf,
  isAboutDensity,
  isAboutRegion,
  isAboutState,
  isCorrelator,
  type Question,
  type RegionQuestion,
  type StateQuestion,
  tightened,
  type TransverseQuestion,
} from "../../questions/questions.ts";
import type { LbitRoute, Shortcut } from "../route.ts";

/** The questions about the state that have a formula under H_eff. */
export type LbitQuestion = Exclude<StateQuestion, ExpectationQuestion | DoublonQuestion | TransverseQuestion>;

export const hasLbitFormula = (question: Question): question is LbitQuestion =>
  isAboutState(question) && !["expectation", "doublons", "transverse"].includes(question.kind);

export interface Division {
  byShortcut: LbitQuestion[];
  nearCut: RegionQuestion[];
  /** By the orbitals of the whole lattice. */
  byOrbitals: LbitQuestion[];
  /** By those too, at infinite temperature. */
  traced: CorrelatorQuestion[];
}

export function suitsShortcut({ kind }: Pick<Shortcut, "kind">, question: Question): boolean {
  return isAboutDensity(question) || (kind === "slabs" && question.kind === "averageDensity");
}

export function divideQuestions({ shortcut, entropyTolerance }: LbitRoute, questions: Question[]): Division {
  const division: Division = { byShortcut: [], nearCut: [], byOrbitals: [], traced: [] };
  for (const question of questions) {
    if (isCorrelator(question)) division.traced.push(question);
    else if (!hasLbitFormula(question)) throw new Error(`the question "${question.kind}" reached the l-bits`);
    else if (shortcut && suitsShortcut(shortcut, question)) division.byShortcut.push(question);
    else if (entropyTolerance !== null && isAboutRegion(question)) division.nearCut.push(question);
    else division.byOrbitals.push(question);
  }
  return division;
}

/** The questions that share a gain, each group with the route whose tolerance is that much smaller. */
export function byTolerance(route: LbitRoute, questions: Question[]): [LbitRoute, Question[]][] {
  const groups = Map.groupBy(questions, gainOf);
  return Array.from(groups, ([gain, own]) => [{ ...route, tolerance: tightened(route.tolerance, gain) }, own]);
}

/** A covariance in the form whose terms are summed. It is `sign` times Cov(X, Y). */
export interface CovarianceTerms extends Pick<CovarianceQuestion, "x" | "y"> {
  sign: 1 | -1;
  /** N of (27): about how many sites the terms lie near. */
  sites: number;
  /** The error that Cov(X, Y) may have, in tolerances. */
  allowance: number;
}

/** The terms of a bond that is cut lie on about this many sites. */
const DEPTH_OF_CUT = 8;
/** The share of its tolerance that the terms along an edge take. They are few, so their errors cancel less. */
const EDGE_SHARE = 0.5;

/**
 * The number of particles is fixed, so the variance of that in a region A is -Cov(N_A, N_rest). All the terms of that lie
 * near the edge of A, so neither the work nor the error grows with the length of the lattice.
 */
export function covarianceTerms(lattice: Lattice, { x, y, scale, gain = 1 }: CovarianceQuestion): CovarianceTerms {
  const allowance = gain / Math.abs(scale);
  if (x !== y || x.some((weight) => weight !== 0 && weight !== 1)) {
    return {
      x,
      y,
      sign: 1,
      allowance,
      sites: Math.max(1, x.reduce((count, weight) => count + Number(weight !== 0), 0)),
    };
  }
  const bonds = edgeStretches(lattice, Uint8Array.from(x)).reduce((sum, length) => sum + length, 0);
  const near = DEPTH_OF_CUT * Math.max(2, bonds);
  // Long hops cross the edge from far inside.
  const sites = Math.max(near, Math.min(x.length, near * rangeOf(lattice, "hopping")));
  return { x, y: x.map((inside) => 1 - inside), sign: -1, allowance: EDGE_SHARE * allowance, sites };
}
