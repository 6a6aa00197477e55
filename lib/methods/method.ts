/** What every method offers. It decides how a problem is to be solved, and loads none of the code that solves it. */
import type { Problem } from "../model/problem.ts";
import type { Question } from "../questions/questions.ts";
import type { Cost } from "../solvers/cost.ts";
import type { Route } from "../solvers/route.ts";
import type { InputError } from "../support/errors.ts";

/** How a method will answer some questions about a problem, what that costs, and how far to trust it. */
export interface Plan<Own extends Route = Route> {
  route: Own;
  /** Of one realisation by that route. */
  cost(): Cost;
  /** Reasons to distrust the answers. */
  warnings(): string[];
  /** The energy whose rounding the phases carry, if that is more than the one-particle energies. */
  roundedEnergy?(): number;
  /** Throws the error that a run would meet only once it has begun, if a quick look at a realisation shows one. */
  rehearse?(): Promise<void>;
}

/** Why there is no plan: an error, or a question that cannot be answered, with the words that follow "OBSERVABLE". */
export type Refusal = { error: InputError } | { question: Question; reason: string };

export const isRefusal = (planned: Plan | Refusal): planned is Refusal => !("route" in planned);

/** The refusal of the first question that has a reason against it. */
export function refusedQuestion(
  questions: Question[],
  reasonAgainst: (question: Question) => string | undefined,
): Refusal | undefined {
  for (const question of questions) {
    const reason = reasonAgainst(question);
    if (reason !== undefined) return { question, reason };
  }
}

export const noFormula = ({ method }: Problem): string => `has no formula under method "${method}"`;

export interface Method<Own extends Route = Route> {
  /** A few words for the help. */
  summary: string;
  /** The keys that it reads, beyond those of the model and the times. */
  reads: (keyof Problem)[];
  /** Whether it knows nothing of how two sites are correlated unless a window holds both. */
  seesOnlyWindows?: true;
  plan(problem: Problem, questions: Question[]): Plan<Own> | Refusal;
}
