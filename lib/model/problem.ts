import { type InputError, invalid, withAdvice } from "../support/errors.ts";
import type { ModelParameters } from "./parameters.ts";
import { latestTime, type TimeRange } from "./times.ts";

export type BasisName = "anderson" | "hartree-fock";

/** The keys of a resolved spec that a method sees: the model, the times, and the settings of the methods. */
export interface Problem extends ModelParameters {
  times: number[] | TimeRange;
  timeAverage?: number;
  /** Its name, for messages. */
  method: string;
  /** The length of a window along each axis. */
  window?: number[];
  basis: BasisName;
  tolerance: number;
  entropyTolerance?: number;
}

/** The latest time that a run evolves to. */
export function lastEvolvedTime({ times, timeAverage = 0 }: Problem): number {
  return latestTime(times) * (1 + timeAverage);
}

/** The error for a latest time that is out of reach. `requirement` completes "times must be …". */
export function tooLate(problem: Problem, requirement: string, advice?: string): InputError {
  const error = invalid("times", requirement, lastEvolvedTime(problem));
  if (problem.timeAverage) error.message += ", which is the last of them times 1 + timeAverage";
  error.message = withAdvice(error.message, advice);
  return error;
}
