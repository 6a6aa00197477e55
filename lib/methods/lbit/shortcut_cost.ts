/** The ways to the density that do without the orbitals of the whole lattice. No other question has a say in them. */
import { partnerCount, siteCount } from "../../lattice/box.ts";
import { protocolOf } from "../../model/build.ts";
import type { Problem } from "../../model/problem.ts";
import { effectiveDisorder, scalesOf } from "../../model/scales.ts";
import { initialStateOf } from "../../model/states/table.ts";
import { risingTimes, timeCount } from "../../model/times.ts";
import { ALWAYS_DENSE } from "../../orbitals/limits.ts";
import type { Question } from "../../questions/questions.ts";
import type { Cost } from "../../solvers/cost.ts";
import { type LbitQuestion, suitsShortcut } from "../../solvers/lbit/division.ts";
import { LEAST_DEPTH, seriesSeconds, slabCount } from "../../solvers/lbit/prices.ts";
import type { Shortcut } from "../../solvers/route.ts";
import { decayRate, hasFreeParticles, orbitalCost } from "./cost.ts";

/** The widest orbitals around a seam fall by this many e-folds at the typical rate before they reach the floor. */
const WIDEST_DECAY = 50;
/** Of a system, which is held twice when workers share it: for each site, and for each of its partners. */
const SITE_BYTES = 60;
const PARTNER_BYTES = 30;

function mayTakeSlabs(problem: Problem): boolean {
  const isPlain = problem.basis === "anderson" && initialStateOf(problem).kind === "configuration" &&
    protocolOf(problem).kind === "isolated";
  return isPlain && !problem.bonds && slabCount(problem.size, LEAST_DEPTH) > 0;
}

function mayTakeSeries(problem: Problem): boolean {
  return hasFreeParticles(problem) && protocolOf(problem).kind === "isolated" && siteCount(problem) > ALWAYS_DENSE;
}

/** The one that each realisation is to try, if any of the questions suits it. */
export function shortcutFor(problem: Problem, questions: Question[]): Shortcut | null {
  const kind = mayTakeSlabs(problem) ? "slabs" : mayTakeSeries(problem) ? "series" : null;
  if (!kind || !questions.some((question) => suitsShortcut({ kind }, question))) return null;
  return kind === "slabs" ? { kind } : { kind, mostSeconds: orbitalCost(problem, [{ kind: "density" }]).seconds };
}

/** Null if the orbitals are expected to be too wide. */
function slabCost(problem: Problem, questions: LbitQuestion[]): Cost | null {
  const { size } = problem;
  const count = slabCount(size, Math.max(LEAST_DEPTH, 5 * WIDEST_DECAY / decayRate(problem)));
  if (count === 0) return null;
  const whole = orbitalCost(problem, questions);
  const partners = partnerCount(problem) + partnerCount(problem, "hopping");
  const axis = size.indexOf(Math.max(...size));
  const slab = orbitalCost({ ...problem, size: size.with(axis, Math.ceil(size[axis] / count)) }, questions);
  return {
    seconds: whole.seconds,
    bytes: siteCount(problem) *
      (SITE_BYTES + PARTNER_BYTES * partners + 8 * timeCount(problem.times) * questions.length),
    bytesPerWorker: 2 * slab.bytes,
    stages: { slabs: whole.seconds },
    divisible: "finely",
  };
}

/** Null if the orbitals are expected to be the cheaper way. */
function seriesCost(problem: Problem, mostSeconds: number): Cost | null {
  const sites = siteCount(problem);
  const partners = partnerCount(problem, "hopping");
  const halfWidth = effectiveDisorder(problem) + Math.abs(problem.tilt) * problem.size[0] / 2 +
    partners * Math.abs(scalesOf(problem).hopping);
  const phases = risingTimes(problem.times).map((time) => halfWidth * time);
  const seconds = seriesSeconds(sites, sites / 2, sites * partners, phases);
  if (seconds > mostSeconds) return null;
  const bytes = sites * phases.length * (16 + sites / 16);
  const bytesPerWorker = sites * (700 + 140 * phases.length);
  return { seconds, bytes, bytesPerWorker, stages: { "free particles": seconds }, divisible: "coarsely" };
}

/** Null if the realisations are expected to decline it. */
export function shortcutCost(problem: Problem, shortcut: Shortcut, questions: LbitQuestion[]): Cost | null {
  return shortcut.kind === "slabs" ? slabCost(problem, questions) : seriesCost(problem, shortcut.mostSeconds);
}
