/** What every method offers. Nothing outside this folder knows one method from another. */
import type { System } from "../model/build.ts";
import type { ModelName } from "../model/parameters.ts";
import type { Cost, Problem } from "../model/problem.ts";
import type { Answers, Question, QuestionKind } from "../questions/questions.ts";
import type { InputError } from "../support/errors.ts";
import type { Executor, Task } from "../support/tasks.ts";

/** One realisation, evolving over some times. */
export interface Dynamics {
  answer(questions: Question[]): Promise<Answers>;
}

/** One realisation, the threads that may work on it, and what has been found out about it so far. */
export class Workspace {
  readonly #kept = new Map<string, unknown>();

  constructor(readonly system: System, readonly executor: Executor) {}

  /** Computes something once, however often the realisation is measured. */
  keep<T>(name: string, compute: () => T): T {
    if (!this.#kept.has(name)) this.#kept.set(name, compute());
    return this.#kept.get(name) as T;
  }
}

export interface Method {
  /** A few words for the help. */
  summary: string;
  /** The keys that it reads, beyond those of the model and the times. */
  reads: (keyof Problem)[];
  /** What it can compute, for which models, and whether from the superposition of l-bits too. */
  answers: QuestionKind[];
  models: ModelName[];
  superposition: boolean;
  /** Whether it also answers with a smaller window, so that each value comes with its change. */
  hasWindowChange?: true;
  /** Whether it then also evolves the whole lattice, and so has a value for sites that no window holds together. */
  seesBeyondWindows?: boolean;
  /** Whether its entropies are truncated on a problem, so that each comes with its lost weight. */
  truncatesEntropies?(problem: Problem): boolean;
  /** Why it cannot take the model of a problem, after 'method "NAME" cannot take model "NAME" here: '. */
  cannotTake?(problem: Problem): string | undefined;
  /** Its limits: why it cannot take a problem, or cannot answer one question about it, after "OBSERVABLE …". */
  refusal(problem: Problem, questions: Question[]): InputError | undefined;
  cannotAnswer?(problem: Problem, question: Question): string | undefined;
  /** Throws the refusal that a run would meet only once it has begun, if a quick look at a realisation shows one. */
  rehearse?(problem: Problem, questions: Question[]): Promise<void>;
  /** Of one realisation. */
  cost(problem: Problem, questions: Question[]): Cost;
  /** The energy whose rounding its phases carry, if that is more than the one-particle energies. */
  roundedEnergy?(problem: Problem): number;
  /** Reasons to distrust it on a problem. */
  warnings(problem: Problem): string[];
  /** What it may hand to an executor, so that workers know them. */
  tasks: Task<never, never, unknown>[];
  /** `times` rise. */
  dynamics(workspace: Workspace, problem: Problem, times: number[]): Dynamics;
}
