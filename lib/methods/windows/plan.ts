/** What the methods that sum over windows share. */
import { dimensionOf, partnerCount, siteCount } from "../../lattice/box.ts";
import { covers, smallerWindow, windowCount } from "../../lattice/windows.ts";
import type { Cost, Problem } from "../../model/problem.ts";
import { scalesOf } from "../../model/scales.ts";
import { latestTime, timeCount } from "../../model/times.ts";
import { ADDITIVE, hasOneCut } from "../../questions/additive.ts";
import { joinFlags } from "../../questions/flags.ts";
import { type Answers, isPerSite } from "../../questions/questions.ts";
import { type StateLimit, tooManyStates } from "../../solvers/exact/routes/limits.ts";
import { outOfReach, stateLimitIn } from "../../solvers/exact/routes/open_routes.ts";
import { sumOverWindows, windowTask } from "../../solvers/windows/sum.ts";
import { InputError, invalid, show } from "../../support/errors.ts";
import { exact } from "../exact.ts";
import type { Method } from "../method.ts";
import { fullestWindow, windowsPrice } from "./cost.ts";
import { leftOutWarnings } from "./left_out.ts";

/** Each window's levels carry the rounding of its whole spectrum, and a value sums the errors of many windows. */
const ROUNDINGS = 4;

/** The lengths of a problem's window, and of the next smaller one. */
function bothWindows(problem: Problem): number[][] {
  return [problem.window!, smallerWindow(problem, problem.window!)];
}

function added(a: Answers, b: Answers): Answers {
  return {
    ...a,
    values: a.values.map((values, k) => values.map((x, n) => x + b.values[k][n])),
    flags: joinFlags(a.flags, b.flags),
  };
}

function windowWarnings(problem: Problem): string[] {
  const { size, window } = problem;
  const axis = size.findIndex((length, axis) => length > 1 && window![axis] === 1);
  if (axis < 0 || problem.bonds || scalesOf(problem).hopping === 0) return [];
  return [`A window of one site along ${"xyz"[axis]} leaves out every hop that way, and windowChange cannot show it.`];
}

/**
 * The sum (32) of `docs/derivation.md`. With a `base`, which evolves the whole lattice under H_eff, it is (33). A window
 * that covers the lattice leaves only the exact solution, which method `exact` then gives.
 */
export function windowedMethod(summary: string, limit: StateLimit, base?: Method): Method {
  const summed = (problem: Problem): number[][] => bothWindows(problem).filter((lengths) => !covers(problem, lengths));
  /** The methods that take the whole lattice. */
  const wholes = (problem: Problem): Method[] => [
    ...(covers(problem, problem.window!) ? [exact] : []),
    ...(base && summed(problem).length > 0 ? [base] : []),
  ];

  return {
    summary,
    reads: ["window", ...base?.reads ?? []],
    answers: ADDITIVE,
    models: (base ?? exact).models,
    cannotTake: base?.cannotTake,
    rehearse: base?.rehearse,
    superposition: false,
    hasWindowChange: true,
    seesBeyondWindows: base !== undefined,
    truncatesEntropies: (problem) =>
      !covers(problem, problem.window!) && (base?.truncatesEntropies?.(problem) ?? false),

    refusal(problem, questions) {
      const ofBase = base?.refusal(problem, questions);
      if (ofBase) return ofBase;
      const extent = fullestWindow(problem, problem.window!);
      const window = `window ${show(problem.window)}`;
      const large = tooManyStates(extent, stateLimitIn(extent, limit));
      if (large) return new InputError("window", `${window} must be smaller: a window ${large}`);
      const late = outOfReach(extent, latestTime(problem.times));
      return late ? invalid("times", `${late}, or ${window} smaller`, latestTime(problem.times)) : undefined;
    },

    cannotAnswer(problem, question) {
      if (question.kind === "numberEntropy" && !hasOneCut(problem, problem.window!, question.region)) {
        return "adds up over windows only where its region has one cut, which they span: use an open boundary in x, " +
          "and a window that covers the other axes";
      }
      return base?.cannotAnswer?.(problem, question);
    },

    cost(problem, questions): Cost {
      const sites = siteCount(problem);
      const costs = wholes(problem).map((method) => method.cost(problem, questions));
      const prices = summed(problem).map((lengths) => windowsPrice(problem, lengths, questions, base !== undefined));
      const seconds = prices.reduce((sum, price) => sum + price.seconds, 0);
      // For each site: the system, and the series of both sums, which neighbouring stretches hold several times over.
      const series = questions.filter(isPerSite).length * timeCount(problem.times);
      const held = 200 + 12 * (partnerCount(problem) + partnerCount(problem, "hopping")) +
        series * (32 + 24 * dimensionOf(problem) ** 2);
      return {
        seconds: costs.reduce((sum, cost) => sum + cost.seconds, seconds),
        bytes: costs.reduce((sum, cost) => sum + cost.bytes, sites * held),
        bytesPerWorker: Math.max(
          0,
          ...prices.map(({ bytes }) => bytes),
          ...costs.map((cost) => cost.bytesPerWorker ?? 0),
        ),
        stages: Object.assign({ [windowTask.name]: seconds }, ...costs.map(({ stages }) => stages)),
        divisible: covers(problem, problem.window!)
          ? "no"
          : windowCount(problem, problem.window!) > 500
          ? "finely"
          : "coarsely",
      };
    },

    roundedEnergy: (problem) =>
      covers(problem, problem.window!)
        ? exact.roundedEnergy!(problem)
        : ROUNDINGS * fullestWindow(problem, problem.window!).halfWidth,

    // H_eff on the whole lattice has every bond.
    warnings: (problem) => [...windowWarnings(problem), ...base ? [] : leftOutWarnings(problem)],
    tasks: [windowTask],

    dynamics: (workspace, problem, times) => ({
      async answer(questions) {
        const found: Answers[] = [];
        for (const method of wholes(problem)) {
          found.push(await method.dynamics(workspace, problem, times).answer(questions));
        }
        const context = { system: workspace.system, questions, times, subtracted: base ? problem.basis : null };
        const sums = (await sumOverWindows(context, summed(problem), workspace.executor))
          .map((sum) => base ? added(found.at(-1)!, sum) : sum);
        // Those that cover the lattice are the larger, and come first.
        const [larger, smaller] = [...Array<Answers>(2 - sums.length).fill(found[0]), ...sums];
        return { ...larger, smaller: smaller.values };
      },
    }),
  };
}
