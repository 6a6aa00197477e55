import { siteCount } from "../../lattice/box.ts";
import { buildSystem } from "../../model/build.ts";
import { environmentOf } from "../../model/environment.ts";
import { MODELS } from "../../model/models/table.ts";
import { addedCosts, type Problem } from "../../model/problem.ts";
import { SUPERPOSITION } from "../../model/states/table.ts";
import { checkPatches, DENSE_LIMIT } from "../../orbitals/find.ts";
import { joinFlags } from "../../questions/flags.ts";
import {
  type Answers,
  isAboutDensity,
  isAboutRegion,
  type Question,
  type RegionQuestion,
} from "../../questions/questions.ts";
import { truncatedAnswers } from "../../solvers/entanglement/answers.ts";
import { entanglementTask } from "../../solvers/entanglement/steps.ts";
import { USUAL_TOLERANCE } from "../../solvers/entanglement/thresholds.ts";
import { countsOf } from "../../solvers/exact/routes/extent.ts";
import { EFFECTIVE_STATES, tooManyStates } from "../../solvers/exact/routes/limits.ts";
import { type Basis, findBasis, flagsOf } from "../../solvers/lbit/basis.ts";
import { EFFECTIVE_TASKS, effectiveAnswers } from "../../solvers/lbit/dynamics.ts";
import { InputError, invalid } from "../../support/errors.ts";
import { fermionMatrix } from "../../system/jordan_wigner.ts";
import type { Method, Workspace } from "../method.ts";
import { longEdge, truncatedCost } from "./entropy_cost.ts";
import { effectiveCost, needsNoOrbitals, SHORTCUT_TASKS, shortcutAnswers } from "./shortcut_cost.ts";
import { effectiveWarnings } from "./validity.ts";

/** The l-bits of a realisation. */
export function basisOf(workspace: Workspace, problem: Problem): Promise<Basis> {
  const reason = lbit.cannotTake!(problem);
  if (reason) throw new InputError("model", `model "${problem.model}" has no l-bits here: ${reason}`);
  return workspace.keep("basis", () => findBasis(workspace.system, problem.basis, workspace.executor));
}

/** Whether the last site of a chain hops to the first. */
function isRing({ size, boundary, bonds }: Problem): boolean {
  if (bonds) return bonds.some(([i, j, a]) => a !== 0 && Math.abs(i - j) > 1);
  return boundary[Math.max(0, size.findIndex((length) => length > 1))] === "periodic";
}

/** The state vector serves where it fits, unless a tolerance is asked for. */
function truncatesEntropies(problem: Problem): boolean {
  if (problem.entropyTolerance !== undefined) return true;
  return siteCount(problem) > EFFECTIVE_STATES.sites &&
    tooManyStates(countsOf(problem), EFFECTIVE_STATES) !== undefined;
}

/** The questions that are answered near the edge of their region, and those that need the whole lattice. */
function sorted(problem: Problem, questions: Question[]): { near: RegionQuestion[]; whole: Question[] } {
  const near = questions.some(isAboutRegion) && truncatesEntropies(problem) ? questions.filter(isAboutRegion) : [];
  return { near, whole: questions.filter((question) => !near.some((other) => other === question)) };
}

async function wholeAnswers(
  workspace: Workspace,
  problem: Problem,
  times: number[],
  asked: Question[],
): Promise<Answers> {
  const { system, executor } = workspace;
  const { values, flags } = await shortcutAnswers(system, problem, times, asked, executor);
  const rest = asked.filter((question) => !values.has(question));
  const basis = rest.length > 0 ? await basisOf(workspace, problem) : null;
  const found = basis ? await effectiveAnswers(basis, times, problem.tolerance, executor, rest) : [];
  return {
    values: asked.map((question) => values.get(question) ?? found[rest.indexOf(question)]),
    flags: joinFlags(flags, basis ? flagsOf(basis) : 0),
  };
}

function nearAnswers(
  workspace: Workspace,
  problem: Problem,
  times: number[],
  asked: RegionQuestion[],
): Promise<Answers> {
  const { system, executor } = workspace;
  const tolerance = problem.entropyTolerance ?? USUAL_TOLERANCE;
  return truncatedAnswers({
    system,
    times,
    tolerance,
    freeTolerance: Math.min(tolerance, problem.tolerance),
    basisOf: (piece) => piece === system ? basisOf(workspace, problem) : findBasis(piece, problem.basis, executor),
    executor,
  }, asked);
}

/** The evolution under H_eff: by determinants, and for entropies by the state vector or the orbitals near the cut. */
export const lbit: Method = {
  summary: "H_eff, at any size",
  reads: ["basis", "tolerance"],
  answers: ["density", "spin", "averageDensity", "siteCovariance", "covariance", "entropy", "numberEntropy"],
  models: ["fermions", "xxz"],
  superposition: true,
  truncatesEntropies,

  cannotTake: (problem) => MODELS[problem.model].whyNoLbits?.(problem),

  refusal(problem) {
    const { model, initial, boundary, bonds, basis } = problem;
    const { drive, dephasing } = environmentOf(problem);
    if (drive && basis !== "anderson") {
      return invalid("basis", '"anderson" under a drive, whose l-bits are its Floquet modes', basis);
    }
    if (dephasing && initial === SUPERPOSITION) return invalid("initial", "a product state in a bath", initial);
    if (MODELS[model].statistics !== "spins" || initial !== SUPERPOSITION || !isRing(problem)) return undefined;
    const when = `for the XXZ chain when initial is ${SUPERPOSITION}, which has no fixed parity to close a ring with`;
    return bonds
      ? invalid("bonds", `an open chain ${when}`, "a ring")
      : invalid("boundary", `"open" ${when}`, boundary[0]);
  },

  cannotAnswer(problem, question) {
    if (problem.dephasing && !isAboutDensity(question)) {
      return "has no formula under H_eff in a bath";
    }
    return isAboutRegion(question) && truncatesEntropies(problem) ? longEdge(problem, question.region) : undefined;
  },

  async rehearse(problem, questions) {
    if (siteCount(problem) <= DENSE_LIMIT || needsNoOrbitals(problem, sorted(problem, questions).whole)) return;
    const system = buildSystem(problem, 0);
    await checkPatches(system, system.drive ? undefined : fermionMatrix(system));
  },

  cost(problem, questions) {
    const { near, whole } = sorted(problem, questions);
    if (near.length === 0) return effectiveCost(problem, whole);
    const cost = truncatedCost(problem, near);
    return whole.length === 0 ? cost : addedCosts(effectiveCost(problem, whole), cost);
  },

  warnings: effectiveWarnings,
  tasks: [...EFFECTIVE_TASKS, ...SHORTCUT_TASKS, entanglementTask],

  dynamics: (workspace, problem, times) => ({
    async answer(questions) {
      const { near, whole } = sorted(problem, questions);
      const ofWhole = await wholeAnswers(workspace, problem, times, whole);
      if (near.length === 0) return ofWhole;
      const ofNear = await nearAnswers(workspace, problem, times, near);
      const placed = (some: (Float64Array | undefined)[]): (Float64Array | undefined)[] =>
        questions.map((question) => some[near.indexOf(question as RegionQuestion)]);
      const { lostWeight, excess } = ofNear.truncation!;
      return {
        values: placed(ofNear.values).map((answer, k) => answer ?? ofWhole.values[whole.indexOf(questions[k])]),
        truncation: { lostWeight: placed(lostWeight), excess: placed(excess) },
        flags: joinFlags(ofWhole.flags, ofNear.flags),
      };
    },
  }),
};
