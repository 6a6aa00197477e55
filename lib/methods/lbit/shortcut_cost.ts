/** The ways to the density that do without the orbitals of the whole lattice. No other question has a say in them. */
import { partnerCount, siteCount } from "../../lattice/box.ts";
import type { System } from "../../model/build.ts";
import { environmentOf } from "../../model/environment.ts";
import { addedCosts, type Cost, type Problem } from "../../model/problem.ts";
import { effectiveDisorder, scalesOf } from "../../model/scales.ts";
import { SUPERPOSITION } from "../../model/states/table.ts";
import { risingTimes, timeCount } from "../../model/times.ts";
import { ALWAYS_DENSE } from "../../orbitals/find.ts";
import { type Answers, isAboutDensity, type Question } from "../../questions/questions.ts";
import { densityBySeries, seriesSeconds, seriesTask } from "../../solvers/lbit/free/series.ts";
import { LEAST_DEPTH, seamTask } from "../../solvers/lbit/slabs/seams.ts";
import { answersBySlabs, slabCount, slabTask } from "../../solvers/lbit/slabs/slabs.ts";
import type { Executor, Task } from "../../support/tasks.ts";
import { fermionMatrix } from "../../system/jordan_wigner.ts";
import { decayRate, hasFreeParticles, wholeCost } from "./cost.ts";

export const SHORTCUT_TASKS: Task<never, never, unknown>[] = [seriesTask, seamTask, slabTask];

/** The widest orbitals around a seam fall by this many e-folds at the typical rate before they reach the floor. */
const WIDEST_DECAY = 50;
/** Of a system, which is held twice when workers share it: for each site, and for each of its partners. */
const SITE_BYTES = 60;
const PARTNER_BYTES = 30;

function mayTakeSlabs(problem: Problem): boolean {
  const { drive, dephasing } = environmentOf(problem);
  const isPlain = problem.basis === "anderson" && problem.initial !== SUPERPOSITION && !drive && !dephasing;
  return isPlain && !problem.bonds && slabCount(problem.size, LEAST_DEPTH) > 0;
}

function mayTakeSeries(problem: Problem): boolean {
  return hasFreeParticles(problem) && !environmentOf(problem).drive && siteCount(problem) > ALWAYS_DENSE;
}

/** The questions that a shortcut may take, and whether that is the slabs or the series. */
function shortcutFor(problem: Problem, questions: Question[]): { asked: Question[]; bySlabs: boolean } {
  const bySlabs = mayTakeSlabs(problem);
  const takes = (question: Question): boolean =>
    isAboutDensity(question) || (bySlabs && question.kind === "averageDensity");
  return { asked: bySlabs || mayTakeSeries(problem) ? questions.filter(takes) : [], bySlabs };
}

/** The answers that a shortcut has given, and the flags that came with them. */
export interface Known {
  values: Map<Question, Float64Array>;
  flags: number;
}

export async function shortcutAnswers(
  system: System,
  problem: Problem,
  times: number[],
  questions: Question[],
  executor: Executor,
): Promise<Known> {
  const { asked, bySlabs } = shortcutFor(problem, questions);
  let found: Answers | null = null;
  if (asked.length > 0 && bySlabs) {
    found = await answersBySlabs(system, { times, tolerance: problem.tolerance, questions: asked }, executor);
  } else if (asked.length > 0) {
    const { seconds } = wholeCost(problem, [{ kind: "density" }]);
    const density = await densityBySeries(fermionMatrix(system), system.occupation!, times, seconds, executor);
    found = density &&
      { values: asked.map(({ kind }) => kind === "spin" ? density.map((n) => n - 0.5) : density), flags: 0 };
  }
  return { values: new Map(found?.values.map((answer, k) => [asked[k], answer])), flags: found?.flags ?? 0 };
}

/** Null if the orbitals are expected to be too wide. */
function slabCost(problem: Problem, questions: Question[]): Cost | null {
  const { size } = problem;
  const count = slabCount(size, Math.max(LEAST_DEPTH, 5 * WIDEST_DECAY / decayRate(problem)));
  if (count === 0) return null;
  const whole = wholeCost(problem, questions);
  const partners = partnerCount(problem) + partnerCount(problem, "hopping");
  const axis = size.indexOf(Math.max(...size));
  const slab = wholeCost({ ...problem, size: size.with(axis, Math.ceil(size[axis] / count)) }, questions);
  return {
    seconds: whole.seconds,
    bytes: siteCount(problem) *
      (SITE_BYTES + PARTNER_BYTES * partners + 8 * timeCount(problem.times) * questions.length),
    bytesPerWorker: 2 * slab.bytes,
    stages: { [slabTask.name]: whole.seconds },
    divisible: "finely",
  };
}

/** Null if the orbitals are expected to be the cheaper way. */
function seriesCost(problem: Problem, questions: Question[]): Cost | null {
  const sites = siteCount(problem);
  const partners = partnerCount(problem, "hopping");
  const halfWidth = effectiveDisorder(problem) + Math.abs(problem.tilt) * problem.size[0] / 2 +
    partners * Math.abs(scalesOf(problem).hopping);
  const phases = risingTimes(problem.times).map((time) => halfWidth * time);
  const seconds = seriesSeconds(sites, sites / 2, sites * partners, phases);
  if (seconds > wholeCost(problem, questions.slice(0, 1)).seconds) return null;
  const bytes = sites * phases.length * (16 + sites / 16);
  const bytesPerWorker = sites * (700 + 140 * phases.length);
  return { seconds, bytes, bytesPerWorker, stages: { [seriesTask.name]: seconds }, divisible: "coarsely" };
}

/** Of one realisation under H_eff, by the ways that it is expected to take. */
export function effectiveCost(problem: Problem, questions: Question[]): Cost {
  const { asked, bySlabs } = shortcutFor(problem, questions);
  const cost = asked.length > 0 ? (bySlabs ? slabCost : seriesCost)(problem, asked) : null;
  if (!cost) return wholeCost(problem, questions);
  const rest = questions.filter((question) => !asked.includes(question));
  return rest.length === 0 ? cost : addedCosts(cost, wholeCost(problem, rest));
}

/** Whether the series is expected to answer all the questions, so that no orbital is needed. */
export function needsNoOrbitals(problem: Problem, questions: Question[]): boolean {
  const { asked, bySlabs } = shortcutFor(problem, questions);
  return asked.length === questions.length && (asked.length === 0 || (!bySlabs && seriesCost(problem, asked) !== null));
}
