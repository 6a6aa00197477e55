import { siteCount } from "../../lattice/box.ts";
import { buildSystem, protocolOf } from "../../model/build.ts";
import { siteTypeOf, whyNoLbits } from "../../model/models/table.ts";
import type { Problem } from "../../model/problem.ts";
import { initialStateOf } from "../../model/states/table.ts";
import { DENSE_LIMIT } from "../../orbitals/limits.ts";
import {
  gainOf,
  isAboutDensity,
  isAboutRegion,
  isCorrelator,
  LEAST_TOLERANCE,
  type Question,
} from "../../questions/questions.ts";
import { addedCosts, type Cost } from "../../solvers/cost.ts";
import { USUAL_TOLERANCE } from "../../solvers/entanglement/thresholds.ts";
import { countsOf } from "../../solvers/exact/algorithms/extent.ts";
import { EFFECTIVE_STATES, tooManyStates } from "../../solvers/exact/algorithms/limits.ts";
import { byTolerance, divideQuestions, hasLbitFormula } from "../../solvers/lbit/division.ts";
import type { LbitRoute } from "../../solvers/route.ts";
import { InputError, invalid, rough } from "../../support/errors.ts";
import { fermionMatrix } from "../../system/jordan_wigner.ts";
import { isUnitary } from "../../system/protocol.ts";
import type { StateKind } from "../../system/state.ts";
import { type Method, noFormula, type Refusal, refusedQuestion } from "../method.ts";
import { orbitalCost } from "./cost.ts";
import { longEdge, truncatedCost } from "./entropy_cost.ts";
import { shortcutCost, shortcutFor } from "./shortcut_cost.ts";
import { tracedCost } from "./trace_cost.ts";
import { effectiveWarnings } from "./validity.ts";

const LBIT_STATES: StateKind[] = ["configuration", "superposition", "infinite-temperature"];

/** Whether the last site of a chain hops to the first. */
function isRing({ size, boundary, bonds }: Problem): boolean {
  if (bonds) return bonds.some(([i, j, a]) => a !== 0 && Math.abs(i - j) > 1);
  return boundary[Math.max(0, size.findIndex((length) => length > 1))] === "periodic";
}

/** A model or an initial state that has no H_eff. */
export function noLbitsRefusal(problem: Problem): Refusal | undefined {
  const { method, model, initial } = problem;
  const why = whyNoLbits(problem);
  if (why) return { error: new InputError("method", `method "${method}" cannot take model "${model}" here: ${why}`) };
  if (LBIT_STATES.includes(initialStateOf(problem).kind)) return undefined;
  const advice = "The formulas of H_eff need a definite occupation on each site, which that state does not have.";
  return { error: invalid("method", `one that keeps the full H when initial is ${initial}`, method, advice) };
}

/** The keys that H_eff cannot have together. */
function combinationError(problem: Problem): InputError | undefined {
  const { initial, boundary, bonds, basis } = problem;
  const protocol = protocolOf(problem);
  if (protocol.kind === "drive" && basis !== "anderson") {
    return invalid("basis", '"anderson" under a drive', basis, "The l-bits are then the Floquet modes of the drive.");
  }
  if (initialStateOf(problem).kind !== "superposition") return undefined;
  if (protocol.kind === "bath") return invalid("initial", "a product state in a bath", initial);
  if (siteTypeOf(problem).statistics !== "spins" || !isRing(problem)) return undefined;
  const when = `for the XXZ chain when initial is ${initial}`;
  const why = "The sign of the hop that closes a ring of spins depends on whether the number of particles is even, " +
    "and that state mixes even and odd numbers.";
  return bonds
    ? invalid("bonds", `an open chain ${when}`, "a ring", why)
    : invalid("boundary", `"open" ${when}`, boundary[0], why);
}

/** The state vector serves where it fits, unless a tolerance is asked for. */
function entropyToleranceFor(problem: Problem, questions: Question[]): number | null {
  if (!questions.some(isAboutRegion)) return null;
  const fits = siteCount(problem) <= EFFECTIVE_STATES.sites || !tooManyStates(countsOf(problem), EFFECTIVE_STATES);
  return problem.entropyTolerance ?? (fits ? null : USUAL_TOLERANCE);
}

function costAt(whole: Problem, route: LbitRoute, questions: Question[]): Cost {
  const problem = route.tolerance === whole.tolerance ? whole : { ...whole, tolerance: route.tolerance };
  const { byShortcut, nearCut, byOrbitals, traced } = divideQuestions(route, questions);
  const quick = route.shortcut && shortcutCost(problem, route.shortcut, byShortcut);
  const rest = quick ? byOrbitals : [...byShortcut, ...byOrbitals];
  return [
    ...quick ? [quick] : [],
    ...rest.length > 0 ? [orbitalCost(problem, rest)] : [],
    ...traced.length > 0 ? [tracedCost(problem, traced)] : [],
    ...nearCut.length > 0 ? [truncatedCost(problem, nearCut, route.entropyTolerance!)] : [],
  ].reduce(addedCosts);
}

/** Refuses a large lattice whose orbitals are too wide, unless the route is expected to do without them. */
async function rehearse(problem: Problem, route: LbitRoute, questions: Question[]): Promise<void> {
  if (siteCount(problem) <= DENSE_LIMIT) return;
  const { byShortcut, byOrbitals, traced } = divideQuestions(route, questions);
  const { shortcut } = route;
  const needsOrbitals = shortcut && (shortcut.kind === "slabs" || !shortcutCost(problem, shortcut, byShortcut));
  if (!needsOrbitals && byOrbitals.length + traced.length === 0) return;
  const system = buildSystem(problem, 0);
  const { checkPatches } = await import("../../orbitals/patched.ts");
  await checkPatches(system, system.protocol.kind === "drive" ? undefined : fermionMatrix(system));
}

/** Large weights multiply the errors of the terms, and those cannot be made smaller than their rounding. */
function gainWarnings({ tolerance }: Problem, questions: Question[]): string[] {
  const bound = LEAST_TOLERANCE * Math.max(...questions.map(gainOf));
  if (tolerance < LEAST_TOLERANCE || bound <= tolerance) return [];
  return [
    `The weights are so large that a weighted value is sure to be right only to ${rough(bound)}, where tolerance is ` +
    `${tolerance}. They multiply the rounding error of each term. Divide them by a constant, or raise the tolerance.`,
  ];
}

/** The evolution under H_eff: by determinants, and for entropies by the state vector or the orbitals near the cut. */
export const lbit: Method<LbitRoute> = {
  summary: "H_eff, at any size",
  reads: ["basis", "tolerance"],

  plan(problem, questions) {
    const impossible = noLbitsRefusal(problem);
    if (impossible) return impossible;
    const entropyTolerance = entropyToleranceFor(problem, questions);
    const unanswered = refusedQuestion(questions, (question) => {
      if (isCorrelator(question)) {
        return initialStateOf(problem).kind === "infinite-temperature"
          ? undefined
          : `has a formula under method "${problem.method}" only when initial is "infinite-temperature"`;
      }
      if (!hasLbitFormula(question)) return noFormula(problem);
      const isOfOneParticle = isAboutDensity(question) || question.kind === "coherence";
      if (!isUnitary(protocolOf(problem)) && !isOfOneParticle) return "has no formula under H_eff in a bath";
      return isAboutRegion(question) && entropyTolerance !== null ? longEdge(problem, question.region) : undefined;
    });
    if (unanswered) return unanswered;
    const error = combinationError(problem);
    if (error) return { error };

    const { basis, tolerance } = problem;
    const shortcut = shortcutFor(problem, questions);
    const route: LbitRoute = { solver: "lbits", basis, tolerance, shortcut, entropyTolerance };
    return {
      route,
      cost: () => byTolerance(route, questions).map(([own, alike]) => costAt(problem, own, alike)).reduce(addedCosts),
      warnings: () => [...effectiveWarnings(problem), ...gainWarnings(problem, questions)],
      rehearse: () => rehearse(problem, route, questions),
    };
  },
};
