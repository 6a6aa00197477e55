import { withScratch } from "../../kernel/wasm.ts";
import type { Answers } from "../../questions/answers.ts";
import {
  isAboutLevels,
  isAboutState,
  isCorrelator,
  type LevelQuestion,
  type Question,
} from "../../questions/questions.ts";
import { once } from "../../support/tasks.ts";
import type { System } from "../../system/system.ts";
import type { TimeAverage } from "../../system/time_average.ts";
import type { Stage } from "../cost.ts";
import type { ExactRoute } from "../route.ts";
import type { Inquiry, Solver, Workspace } from "../solve.ts";
import { extentOf } from "./algorithms/extent.ts";
import { cheapestAlgorithm } from "./algorithms/table.ts";
import { answersFrom } from "./answers.ts";
import type { Evolution } from "./evolution.ts";

const loadAverage = once(() => import("./average/evolution.ts"));

/** The evolution is made only once all code is loaded, since it may hold memory of the kernel. */
async function answersBy(
  evolve: () => Evolution,
  system: System,
  questions: Question[],
  times: number[],
  average?: TimeAverage,
): Promise<Float64Array[]> {
  const averaging = average && await loadAverage();
  return withScratch(() =>
    averaging?.averagedAnswers(system, evolve(), average!, times, questions) ?? answersFrom(evolve(), times, questions)
  );
}

const loadCorrelators = once(() => import("./correlators/answers.ts"));
const loadLevels = once(() => import("./levels.ts"));

const progressOf = ({ executor }: Workspace) => (share: number): void =>
  executor.advance("evolution" satisfies Stage, share);

/** The gaps need no refined energies, since they are far wider than the rounding. */
async function answersOfLevels(workspace: Workspace, questions: LevelQuestion[]): Promise<Answers> {
  if (questions.length === 0) return { values: [], flags: 0 };
  const { algorithm } = cheapestAlgorithm(extentOf(workspace.system), [], { needsSpectrum: true, mayBeRough: true });
  return (await loadLevels()).levelAnswers(workspace.system, await algorithm.load(), questions, progressOf(workspace));
}

/** By the algorithm that is cheapest for this very realisation. */
async function answersOfState(
  { needsSpectrum }: ExactRoute,
  { workspace, times, questions, average }: Inquiry,
): Promise<Float64Array[]> {
  if (questions.length === 0) return [];
  const { system } = workspace;
  const { algorithm } = cheapestAlgorithm(extentOf(system), times, { needsSpectrum, averageShare: average?.share });
  const evolver = await algorithm.load();
  const evolve = (): Evolution => evolver(system, progressOf(workspace));
  const kept = algorithm.isInKernel ? evolve : () => workspace.keep(algorithm.name, evolve);
  return await answersBy(kept, system, questions, times, average);
}

/** The answers to the correlators among some questions, and from `answerOthers` those to the rest, in their places. */
async function withCorrelators(
  system: System,
  { questions, times, average }: Pick<Inquiry, "questions" | "times" | "average">,
  answerOthers: (others: Question[]) => Promise<Float64Array[]>,
  progress?: (share: number) => void,
): Promise<Float64Array[]> {
  const correlators = questions.filter(isCorrelator);
  if (correlators.length === 0) return await answerOthers(questions);
  const others = questions.filter((question) => !isCorrelator(question));
  const ofOthers = others.length > 0 ? await answerOthers(others) : [];
  const { correlatorAnswers } = await loadCorrelators();
  const found = await correlatorAnswers(system, { questions: correlators, times, average }, progress);
  return questions.map((question) => (isCorrelator(question) ? found : ofOthers).shift()!);
}

/** The answers under the full H. */
export const solveExactly: Solver<ExactRoute> = async (route, inquiry) => {
  const { workspace } = inquiry;
  const ofLevels = await answersOfLevels(workspace, inquiry.questions.filter(isAboutLevels));
  async function answerOthers(questions: Question[]): Promise<Float64Array[]> {
    const ofState = await answersOfState(route, { ...inquiry, questions: questions.filter(isAboutState) });
    return questions.map((question) => (isAboutLevels(question) ? ofLevels.values : ofState).shift()!);
  }
  const values = await withCorrelators(workspace.system, inquiry, answerOthers, progressOf(workspace));
  return { values, flags: ofLevels.flags };
};

/** The same for one of many small systems, such as a window, for which a rougher algorithm will do. */
export function answersUnderH(
  system: System,
  questions: Question[],
  times: number[],
  average?: TimeAverage,
): Promise<Float64Array[]> {
  return withCorrelators(system, { questions, times, average }, async (others) => {
    const needs = { mayBeRough: true, averageShare: average?.share };
    const evolver = await cheapestAlgorithm(extentOf(system), times, needs).algorithm.load();
    return await answersBy(() => evolver(system), system, others, times, average);
  });
}
