import { withScratch } from "../../kernel/wasm.ts";
import type { Question } from "../../questions/questions.ts";
import { once } from "../../support/tasks.ts";
import type { System } from "../../system/system.ts";
import type { TimeAverage } from "../../system/time_average.ts";
import type { Stage } from "../cost.ts";
import type { ExactRoute } from "../route.ts";
import type { Solver } from "../solve.ts";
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

/** The answers under the full H, by the algorithm that is cheapest for this very realisation. */
export const solveExactly: Solver<ExactRoute> = async ({ needsSpectrum }, { workspace, times, questions, average }) => {
  const { system, executor } = workspace;
  const { algorithm } = cheapestAlgorithm(extentOf(system), times, { needsSpectrum, averageShare: average?.share });
  const evolver = await algorithm.load();
  const progress = (share: number): void => executor.advance("evolution" satisfies Stage, share);
  const evolve = (): Evolution => evolver(system, progress);
  const kept = algorithm.isInKernel ? evolve : () => workspace.keep(algorithm.name, evolve);
  return { values: await answersBy(kept, system, questions, times, average), flags: 0 };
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
