/** The answers under H_eff (2), each by the way that the route gives it. */
import type { BasisName } from "../../model/problem.ts";
import type { Answers } from "../../questions/answers.ts";
import { joinFlags } from "../../questions/flags.ts";
import type { CorrelatorQuestion, Question, RegionQuestion } from "../../questions/questions.ts";
import { once } from "../../support/tasks.ts";
import { fermionMatrix } from "../../system/jordan_wigner.ts";
import { occupationOf } from "../../system/system.ts";
import type { LbitRoute } from "../route.ts";
import type { Inquiry, Solver, Workspace } from "../solve.ts";
import { type Basis, findBasis, flagsOf } from "./basis.ts";
import { byTolerance, divideQuestions, type LbitQuestion } from "./division.ts";
import { effectiveAnswers } from "./dynamics.ts";

/** The l-bits of a realisation. */
export function lbitsOf(workspace: Workspace, basis: BasisName): Promise<Basis> {
  return workspace.keep("basis", () => findBasis(workspace.system, basis, workspace.executor));
}

const loadSlabs = once(() => import("./slabs/slabs.ts"));
const loadSeries = once(() => import("./free/series.ts"));
const loadTraces = once(() => import("./traces/answers.ts"));
const loadEntanglement = once(() => import("../entanglement/answers.ts"));

/** Null if the realisation declines the shortcut. */
async function shortcutAnswers(route: LbitRoute, inquiry: Inquiry, questions: LbitQuestion[]): Promise<Answers | null> {
  const { shortcut, tolerance } = route;
  const { workspace: { system, executor }, times } = inquiry;
  if (!shortcut || questions.length === 0) return null;
  if (shortcut.kind === "slabs") {
    return await (await loadSlabs()).answersBySlabs(system, { times, tolerance, questions }, executor);
  }
  const { densityBySeries } = await loadSeries();
  const density = await densityBySeries(
    fermionMatrix(system),
    occupationOf(system),
    times,
    shortcut.mostSeconds,
    executor,
  );
  if (!density) return null;
  return { values: questions.map(({ kind }) => kind === "spin" ? density.map((n) => n - 0.5) : density), flags: 0 };
}

async function orbitalAnswers(route: LbitRoute, inquiry: Inquiry, questions: LbitQuestion[]): Promise<Answers> {
  const { workspace, lattice, times, halfSpans } = inquiry;
  const basis = await lbitsOf(workspace, route.basis);
  const values = await effectiveAnswers(
    basis,
    times,
    route.tolerance,
    workspace.executor,
    questions,
    lattice,
    halfSpans,
  );
  return { values, flags: flagsOf(basis) };
}

async function nearCutAnswers(route: LbitRoute, inquiry: Inquiry, questions: RegionQuestion[]): Promise<Answers> {
  const { workspace, times } = inquiry;
  const { system, executor } = workspace;
  const tolerance = route.entropyTolerance!;
  return await (await loadEntanglement()).truncatedAnswers({
    system,
    times,
    tolerance,
    freeTolerance: Math.min(tolerance, route.tolerance),
    basisOf: (piece) => piece === system ? lbitsOf(workspace, route.basis) : findBasis(piece, route.basis, executor),
    executor,
  }, questions);
}

async function tracedAnswers(route: LbitRoute, inquiry: Inquiry, questions: CorrelatorQuestion[]): Promise<Answers> {
  const { workspace, times } = inquiry;
  const basis = await lbitsOf(workspace, route.basis);
  const setting = { basis, name: route.basis, times, tolerance: route.tolerance, executor: workspace.executor };
  return await (await loadTraces()).answersAtInfiniteTemperature(setting, questions);
}

export const solveByLbits: Solver<LbitRoute> = async (whole, inquiry) => {
  const { questions } = inquiry;
  const all: Answers = { values: [], flags: 0 };
  const gather = (asked: Question[], { values, truncation, flags }: Answers): void => {
    const placed = (found: (Float64Array | undefined)[]): (Float64Array | undefined)[] =>
      questions.map((question) => found[asked.indexOf(question)]);
    asked.forEach((question, k) => all.values[questions.indexOf(question)] = values[k]);
    all.flags = joinFlags(all.flags, flags);
    if (truncation) all.truncation = { lostWeight: placed(truncation.lostWeight), excess: placed(truncation.excess) };
  };

  for (const [route, alike] of byTolerance(whole, questions)) {
    const { byShortcut, nearCut, byOrbitals, traced } = divideQuestions(route, alike);
    const quick = await shortcutAnswers(route, inquiry, byShortcut);
    if (quick) gather(byShortcut, quick);
    const rest = quick ? byOrbitals : [...byShortcut, ...byOrbitals];
    if (rest.length > 0) gather(rest, await orbitalAnswers(route, inquiry, rest));
    if (nearCut.length > 0) gather(nearCut, await nearCutAnswers(route, inquiry, nearCut));
    if (traced.length > 0) gather(traced, await tracedAnswers(route, inquiry, traced));
  }
  return all;
};
