import type { BasisName } from "../../model/problem.ts";
import type { Answers } from "../../questions/answers.ts";
import type { Question } from "../../questions/questions.ts";
import { serialExecutor } from "../../support/tasks.ts";
import { isUnitary } from "../../system/protocol.ts";
import type { System } from "../../system/system.ts";
import { findBasis, flagsOf } from "./basis.ts";
import type { LbitQuestion } from "./division.ts";
import { effectiveAnswers } from "./dynamics.ts";
import { answersByVector } from "./vector/propagator.ts";

/** The answers under the H_eff of a small system, such as a window, with nothing truncated. */
export async function answersUnderHeff(
  system: System,
  questions: Question[],
  times: number[],
  name: BasisName,
): Promise<Answers> {
  const executor = serialExecutor();
  const basis = await findBasis(system, name, executor);
  const values = isUnitary(system.protocol)
    ? await answersByVector(basis, times, executor, questions)
    : await effectiveAnswers(basis, times, 0, executor, questions as LbitQuestion[]);
  return { values, flags: flagsOf(basis) };
}
