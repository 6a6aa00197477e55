/** The plan of a sum over windows, which two methods share. */
import { dimensionOf, partnerCount, siteCount } from "../../lattice/box.ts";
import { covers, smallerWindow, windowCount } from "../../lattice/windows.ts";
import { otherTermsOf } from "../../model/models/table.ts";
import { lastEvolvedTime, type Problem, tooLate } from "../../model/problem.ts";
import { scalesOf } from "../../model/scales.ts";
import { initialStateOf } from "../../model/states/table.ts";
import { timeCount } from "../../model/times.ts";
import { hasOneCut, IS_ADDITIVE } from "../../questions/additive.ts";
import { isPerSite, type Question } from "../../questions/questions.ts";
import { addedStages, type Cost, together } from "../../solvers/cost.ts";
import type { Extent } from "../../solvers/exact/algorithms/extent.ts";
import { EFFECTIVE_STATES, MOST_DENSE_STATES } from "../../solvers/exact/algorithms/limits.ts";
import { whyOutOfReach } from "../../solvers/exact/algorithms/table.ts";
import type { LbitRoute, WindowRoute } from "../../solvers/route.ts";
import { InputError, show } from "../../support/errors.ts";
import { hasFixedNumber } from "../../system/system.ts";
import { averageRefusal, exact, fullHamiltonianRefusal } from "../exact.ts";
import { isRefusal, noFormula, type Plan, type Refusal, refusedQuestion } from "../method.ts";
import { fullestWindow, windowsPrice } from "./cost.ts";

/** Each window's levels carry the rounding of its whole spectrum, and a value sums the errors of many windows. */
const ROUNDINGS = 4;

function windowWarnings(problem: Problem): string[] {
  const { size, window } = problem;
  const axis = size.findIndex((length, axis) => length > 1 && window![axis] === 1);
  if (axis < 0 || problem.bonds || scalesOf(problem).hopping === 0) return [];
  return [
    `A window of one site along ${"xyz"[axis]} leaves out every hop that way, and windowChange cannot show it. ` +
    "Give the window at least 2 sites along that axis.",
  ];
}

export function nonAdditiveRefusal(problem: Problem, questions: Question[]): Refusal | undefined {
  return refusedQuestion(questions, (question) => {
    if (!IS_ADDITIVE[question.kind]) return `${noFormula(problem)}, since it is not a sum of local parts`;
    if (question.kind !== "numberEntropy" && question.kind !== "numberDistribution") return undefined;
    if (covers(problem, problem.window!)) return undefined;
    if (!hasFixedNumber(initialStateOf(problem), otherTermsOf(problem))) {
      return "adds up over windows only where the number of particles is fixed";
    }
    if (hasOneCut(problem, problem.window!, question.region)) return undefined;
    return "adds up over windows only where its region has one cut, and a window spans the whole of that cut. Use an " +
      "open boundary in x, and a window that covers the other axes.";
  });
}

/** `extent` is that of the fullest window. Under a `base`, each window is also evolved as a state vector under H_eff. */
function reachRefusal(problem: Problem, extent: Extent, hasBase: boolean): Refusal | undefined {
  const time = lastEvolvedTime(problem);
  // The noise of an estimated trace would add up over the windows, and would hide their change.
  const isTraced = initialStateOf(problem).kind === "infinite-temperature";
  const cap = isTraced ? { states: MOST_DENSE_STATES, sites: 14 } : hasBase ? EFFECTIVE_STATES : undefined;
  const found = whyOutOfReach(extent, time, { mayBeRough: true }, cap);
  if (!found) return undefined;
  const window = `window ${show(problem.window)}`;
  const errors = {
    kind: new InputError("method", `method "${problem.method}" ${found.reason}`),
    size: new InputError("window", `${window} must be smaller: a window ${found.reason}`),
    time: tooLate(problem, found.reason, `${found.advice} Use earlier times, or make ${window} smaller.`),
  };
  return { error: errors[found.cause] };
}

/** `others` are the costs of what is evolved on the whole lattice. */
function costOf(problem: Problem, questions: Question[], route: WindowRoute, others: Cost[]): Cost {
  const prices = route.summed.map((lengths) => windowsPrice(problem, lengths, questions, route.base !== null));
  const seconds = prices.reduce((sum, price) => sum + price.seconds, 0);
  // For each site: the system, and the series of both sums, which neighbouring stretches hold several times over.
  const series = questions.filter(isPerSite).length * timeCount(problem.times);
  const held = 200 + 12 * (partnerCount(problem) + partnerCount(problem, "hopping")) +
    series * (32 + 24 * dimensionOf(problem) ** 2);
  return {
    ...together({ seconds, bytes: siteCount(problem) * held }, ...others),
    bytesPerWorker: Math.max(0, ...prices.map(({ bytes }) => bytes), ...others.map((cost) => cost.bytesPerWorker ?? 0)),
    stages: addedStages({ windows: seconds }, ...others.map(({ stages }) => stages)),
    divisible: route.whole ? "no" : windowCount(problem, problem.window!) > 500 ? "finely" : "coarsely",
  };
}

/**
 * With a `base`, which evolves the whole lattice under H_eff, the sums only correct that. A window that covers the lattice
 * leaves only the exact solution, which method `exact` then gives.
 */
export function planWindows(problem: Problem, questions: Question[], base: Plan<LbitRoute> | null): Plan | Refusal {
  const impossible = fullHamiltonianRefusal(problem, questions) ?? nonAdditiveRefusal(problem, questions);
  if (impossible) return impossible;
  const window = problem.window!;
  const fullest = fullestWindow(problem, window);
  const outOfReach = reachRefusal(problem, fullest, base !== null) ??
    (base ? undefined : averageRefusal(problem, fullest, questions));
  if (outOfReach) return outOfReach;
  const whole = covers(problem, window) ? exact.plan(problem, questions) : null;
  if (whole && isRefusal(whole)) return whole;

  const summed = [window, smallerWindow(problem, window)].filter((lengths) => !covers(problem, lengths));
  const corrected = summed.length > 0 ? base : null;
  const route: WindowRoute = { solver: "windows", summed, whole: whole?.route ?? null, base: corrected?.route ?? null };
  return {
    route,
    cost: () => costOf(problem, questions, route, [whole, corrected].flatMap((plan) => plan?.cost() ?? [])),
    warnings: () => windowWarnings(problem),
    roundedEnergy: whole ? whole.roundedEnergy : () => ROUNDINGS * fullest.halfWidth,
    rehearse: corrected?.rehearse,
  };
}
