/** The answers to questions about regions under H_eff, on a lattice of any size. */
import type { Answers } from "../../questions/answers.ts";
import { joinFlags } from "../../questions/flags.ts";
import { type RegionQuestion, sameArgument } from "../../questions/questions.ts";
import type { Executor } from "../../support/tasks.ts";
import { interacts } from "../../system/hamiltonian.ts";
import type { System } from "../../system/system.ts";
import { type Basis, flagsOf } from "../lbit/basis.ts";
import { freeReadings } from "./free.ts";
import type { Measure, Reading } from "./measures.ts";
import { entanglementTask } from "./steps.ts";
import { surroundingsOf } from "./surroundings.ts";
import { FREE_STRADDLE, shareOf, thresholdsFor } from "./thresholds.ts";
import { describeBipartition } from "./ties.ts";

export interface Setting {
  system: System;
  /** Rising. */
  times: number[];
  /** The error aimed at with interaction, and without, where far less costs little. */
  tolerance: number;
  freeTolerance: number;
  /** Finds the l-bits of the system, or of a piece of it. */
  basisOf(system: System): Promise<Basis>;
  executor: Executor;
}

function measureOf(question: RegionQuestion): Measure {
  if (question.kind !== "entropy") return question.kind;
  return question.order === 1 ? "entropy" : "renyi2";
}

/** For each time, a reading for each of some questions with one region and one share of the tolerance. */
async function readingsOf(setting: Setting, alike: RegionQuestion[]): Promise<{ rows: Reading[][]; flags: number }> {
  const { system, times, basisOf, executor } = setting;
  const [{ region }] = alike;
  const share = shareOf(alike[0]);
  const measures = alike.map(measureOf);
  const tolerance = share * setting.tolerance;
  const isFree = !interacts(system.hamiltonian);
  const straddle = FREE_STRADDLE * share * setting.freeTolerance;
  const reach = { time: times.at(-1)!, least: isFree ? straddle : thresholdsFor(tolerance, 3).severed };
  const { basis, divided, inside, couplings } = await surroundingsOf(system, region, reach, basisOf, executor);
  const rows = isFree && divided.parts.every((part) => part < 2)
    ? freeReadings(divided, straddle, measures, times, (done) => executor.advance(entanglementTask.name, done))
    : await executor.map(
      entanglementTask,
      { bipartition: describeBipartition(divided, basis.onSite, couplings), measures, tolerance },
      times,
    );
  // The readings count the particles in the parts of odd number. What those gain, the others lose.
  const isRegionOdd = divided.parts[0] % 2 === inside[0];
  const oriented = (reading: Reading): Reading => ({ ...reading, values: reading.values.toReversed() });
  return { rows: isRegionOdd ? rows : rows.map((row) => row.map(oriented)), flags: flagsOf(basis) };
}

export async function truncatedAnswers(setting: Setting, questions: RegionQuestion[]): Promise<Answers> {
  const found = new Map<RegionQuestion, Reading[]>();
  let flags = 0;
  for (const question of questions) {
    if (found.has(question)) continue;
    const alike = questions.filter((other) =>
      shareOf(other) === shareOf(question) && sameArgument(other.region, question.region)
    );
    const own = await readingsOf(setting, alike);
    alike.forEach((asked, k) => found.set(asked, own.rows.map((row) => row[k])));
    flags = joinFlags(flags, own.flags);
  }
  const series = (name: "lost" | "excess"): Float64Array[] =>
    questions.map((question) => Float64Array.from(found.get(question)!, (reading) => reading[name]));
  const values = questions.map((question) => Float64Array.from(found.get(question)!.flatMap(({ values }) => values)));
  return { values, truncation: { lostWeight: series("lost"), excess: series("excess") }, flags };
}
