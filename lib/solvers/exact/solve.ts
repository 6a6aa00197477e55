import { withScratch } from "../../kernel/wasm.ts";
import type { Answers } from "../../questions/answers.ts";
import { isAboutLevels, isAboutState, type LevelQuestion, type Question } from "../../questions/questions.ts";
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
    answersFrom(averaging?.timeAveraged(system, evolve(), average!) ?? evolve(), times, questions)
  );
}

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

/** The answers under the full H. */
export const solveExactly: Solver<ExactRoute> = async (route, inquiry) => {
  const { workspace, questions } = inquiry;
  const ofLevels = await answersOfLevels(workspace, questions.filter(isAboutLevels));
  const ofState = await answersOfState(route, { ...inquiry, questions: questions.filter(isAboutState) });
  const values = questions.map((question) => (isAboutLevels(question) ? ofLevels.values : ofState).shift()!);
  return { values, flags: ofLevels.flags };
};

/** The same for one of many small systems, such as a window, for which a rougher algorithm will do. */
export async function answersUnderH(
  system: System,
  questions: Question[],
  times: number[],
  average?: TimeAverage,
): Promise<Float64Array[]> {
  const { algorithm } = cheapestAlgorithm(extentOf(system), times, { mayBeRough: true, averageShare: average?.share });
  const evolver = await algorithm.load();
  return await answersBy(() => evolver(system), system, questions, times, average);
}
