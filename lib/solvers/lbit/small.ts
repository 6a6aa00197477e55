import type { BasisName } from "../../model/problem.ts";
import type { Answers } from "../../questions/answers.ts";
import { isCorrelator, type Question } from "../../questions/questions.ts";
import { once, serialExecutor } from "../../support/tasks.ts";
import { isUnitary } from "../../system/protocol.ts";
import type { System } from "../../system/system.ts";
import { findBasis, flagsOf } from "./basis.ts";
import type { LbitQuestion } from "./division.ts";
import { effectiveAnswers } from "./dynamics.ts";
import { answersByVector } from "./vector/propagator.ts";

const loadTraces = once(() => import("./traces/answers.ts"));

/** The answers under the H_eff of a small system, such as a window, with nothing truncated. */
export async function answersUnderHeff(
  system: System,
  questions: Question[],
  times: number[],
  name: BasisName,
): Promise<Answers> {
  const executor = serialExecutor();
  const basis = await findBasis(system, name, executor);
  if (questions.every(isCorrelator)) {
    const setting = { basis, name, times, tolerance: 0, executor };
    return await (await loadTraces()).answersAtInfiniteTemperature(setting, questions);
  }
  const values = isUnitary(system.protocol)
    ? await answersByVector(basis, times, executor, questions)
    : await effectiveAnswers(basis, times, 0, executor, questions as LbitQuestion[]);
  return { values, flags: flagsOf(basis) };
}
