/** From a route to its solver, which loads only then. */
import type { Lattice } from "../lattice/geometry.ts";
import type { Answers } from "../questions/answers.ts";
import type { Question } from "../questions/questions.ts";
import { type Executor, once } from "../support/tasks.ts";
import type { System } from "../system/system.ts";
import type { TimeAverage } from "../system/time_average.ts";
import type { Route } from "./route.ts";

/** One realisation, the threads that may work on it, and what has been found out about it so far. */
export class Workspace {
  readonly #kept = new Map<string, unknown>();

  /** `index` is its number among the realisations of its seed. */
  constructor(readonly system: System, readonly index: number, readonly executor: Executor) {}

  /** Computes something once, however often the realisation is measured. */
  keep<T>(name: string, compute: () => T): T {
    if (!this.#kept.has(name)) this.#kept.set(name, compute());
    return this.#kept.get(name) as T;
  }
}

export interface Inquiry {
  workspace: Workspace;
  /** That of the spec, which the system is a realisation of. */
  lattice: Lattice;
  /** Rising. */
  times: number[];
  questions: Question[];
  /** If the answers are to be averages around the times. Only questions of densities under the full H may have it. */
  average?: TimeAverage;
  /**
   * s t for each time, if that was drawn at random from an average around t. A covariance may then lack the parts that
   * average to nothing, which keeps its mean and lowers its noise.
   */
  halfSpans?: number[];
}

export type Solver<Own extends Route> = (route: Own, inquiry: Inquiry) => Promise<Answers>;

const SOLVERS: { [Name in Route["solver"]]: () => Promise<Solver<Extract<Route, { solver: Name }>>> } = {
  fock: once(async () => (await import("./exact/solve.ts")).solveExactly),
  lbits: once(async () => (await import("./lbit/solve.ts")).solveByLbits),
  windows: once(async () => (await import("./windows/solve.ts")).solveByWindows),
};

export async function solve(route: Route, inquiry: Inquiry): Promise<Answers> {
  const solver = await SOLVERS[route.solver]() as Solver<Route>;
  return await solver(route, inquiry);
}
