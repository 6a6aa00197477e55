import type { WrittenSpec, WrittenStudy, WrittenSweep } from "../spec/schema.ts";
import { resolveStudy } from "../spec/study.ts";
import { Engine, type RunOptions } from "./engine.ts";
import { joinResults, type Result, type SweepResult } from "./result.ts";
import { plannedWork, samplesOf } from "./rounds.ts";
import { Tally } from "./tally.ts";

/**
 * Runs a spec, or each point of its sweep, and averages over the realisations. A bad spec rejects with an `InputError`.
 *
 * @example
 * ```ts
 * import { simulate } from "./simulate.ts";
 *
 * const result = await simulate({ size: [16], disorder: 6, observables: ["qfi"], realizations: 4, seed: 1 });
 * console.log(result.times.length, result.observables.qfi?.mean.length);
 * ```
 */
export function simulate(spec: WrittenSpec, options?: RunOptions): Promise<Result>;
export function simulate(spec: WrittenSweep, options?: RunOptions): Promise<SweepResult>;
export function simulate(spec: WrittenStudy, options?: RunOptions): Promise<Result | SweepResult>;
export async function simulate(spec: WrittenStudy, options: RunOptions = {}): Promise<Result | SweepResult> {
  const study = resolveStudy(spec);
  const results: Result[] = [];
  using engine = new Engine(options, study.points.map(plannedWork));
  for (const point of study.points) {
    const tally = new Tally(point);
    for await (const [sample] of samplesOf(engine, [point])) tally.add(sample);
    results.push(tally.result());
  }
  return joinResults(study, results);
}
