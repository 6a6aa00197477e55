import { typicalExtent } from "../fock/extent.ts";
import { EFFECTIVE_STATES, tooManyStates } from "../fock/limits.ts";
import { type Basis, findBasis, flagsOf } from "../lbit/basis.ts";
import { effectiveCost } from "../lbit/cost.ts";
import { EFFECTIVE_TASKS, effectiveAnswers } from "../lbit/dynamics.ts";
import { rangeWarnings, roundingWarnings, tiltWarnings } from "../lbit/validity.ts";
import { MODELS } from "../model/models/table.ts";
import type { Problem } from "../model/problem.ts";
import { SUPERPOSITION } from "../model/states/table.ts";
import { invalid } from "../support/errors.ts";
import type { Method, Workspace } from "./method.ts";

/** The l-bits of a realisation. */
export function basisOf(workspace: Workspace, { basis }: Problem): Promise<Basis> {
  return workspace.keep("basis", () => findBasis(workspace.system, basis, workspace.executor));
}

/** The evolution under H_eff, by determinants. */
export const lbit: Method = {
  summary: "H_eff, at any size",
  reads: ["basis", "tolerance"],
  answers: ["density", "averageDensity", "siteCovariance", "covariance", "entropy", "numberEntropy"],
  models: ["fermions", "xxz"],
  superposition: true,

  refusal({ model, initial, boundary }) {
    if (MODELS[model].statistics !== "spins" || initial !== SUPERPOSITION || boundary[0] === "open") return undefined;
    const reason = "which has no fixed parity to close a ring with";
    return invalid("boundary", `"open" for the XXZ chain when initial is ${SUPERPOSITION}, ${reason}`, boundary[0]);
  },

  cannotAnswer: (problem, question) =>
    "region" in question ? tooManyStates(typicalExtent(problem), EFFECTIVE_STATES) : undefined,

  cost: effectiveCost,
  warnings: (problem) => [...rangeWarnings(problem), ...roundingWarnings(problem), ...tiltWarnings(problem)],
  tasks: EFFECTIVE_TASKS,

  dynamics: (workspace, problem, times) => ({
    async answer(questions) {
      const basis = await basisOf(workspace, problem);
      const values = await effectiveAnswers(basis, times, problem.tolerance, workspace.executor, questions);
      return { values, flags: flagsOf(basis) };
    },
  }),
};
