import type { Question } from "../../questions/questions.ts";
import type { System } from "../../system/system.ts";
import type { Stage } from "../cost.ts";
import type { ExactRoute } from "../route.ts";
import type { Solver } from "../solve.ts";
import { extentOf } from "./algorithms/extent.ts";
import { cheapestAlgorithm } from "./algorithms/table.ts";
import { answersFrom } from "./answers.ts";

/** The answers under the full H, by the algorithm that is cheapest for this very realisation. */
export const solveExactly: Solver<ExactRoute> = async ({ needsSpectrum }, { workspace, times, questions }) => {
  const { system, executor } = workspace;
  const { algorithm } = cheapestAlgorithm(extentOf(system), times, { needsSpectrum });
  const evolver = await algorithm.load();
  const progress = (share: number): void => executor.advance("evolution" satisfies Stage, share);
  const evolution = workspace.keep(algorithm.name, () => evolver(system, progress));
  return { values: answersFrom(evolution, times, questions), flags: 0 };
};

/** The same for one of many small systems, such as a window, for which a rougher algorithm will do. */
export async function answersUnderH(system: System, questions: Question[], times: number[]): Promise<Float64Array[]> {
  const { algorithm } = cheapestAlgorithm(extentOf(system), times, { mayBeRough: true });
  const evolver = await algorithm.load();
  return answersFrom(evolver(system), times, questions);
}
