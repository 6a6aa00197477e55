import { type Content, sectorContents, type Start, startOf } from "../fock/content.ts";
import { siteCount } from "../lattice/box.ts";
import { protocolOf } from "../model/build.ts";
import { lastEvolvedTime, type Problem, tooLate } from "../model/problem.ts";
import { initialStateOf } from "../model/states/table.ts";
import { risingTimes } from "../model/times.ts";
import {
  droppedLevels,
  isAboutLevels,
  isAboutState,
  isCorrelator,
  isLinear,
  type Question,
} from "../questions/questions.ts";
import { type Price, together } from "../solvers/cost.ts";
import { correlatorPlan, wayFor, withEvolutions } from "../solvers/exact/algorithms/correlators.ts";
import { type Extent, typicalExtent } from "../solvers/exact/algorithms/extent.ts";
import { answerPrice, eigenvectorPrice } from "../solvers/exact/algorithms/prices.ts";
import { evolutionPrice, levelsPrice, whyNoAverage, whyOutOfReach } from "../solvers/exact/algorithms/table.ts";
import type { ExactRoute } from "../solvers/route.ts";
import { InputError, invalid, rough } from "../support/errors.ts";
import { isPeriodic, isUnitary } from "../system/protocol.ts";
import { SITE_STATES } from "../system/state.ts";
import { type Method, type Refusal, refusedQuestion } from "./method.ts";

const needsSpectrum = ({ kind }: Question): boolean => kind === "averageDensity";

/** What the full H cannot give at any size. A bath leaves no state vector. */
export function fullHamiltonianRefusal(problem: Problem, questions: Question[]): Refusal | undefined {
  if (!SITE_STATES.includes(initialStateOf(problem).kind)) {
    const advice = "That state is defined by the l-bits, and the full H has none. Choose another initial state for it.";
    return { error: invalid("method", `"lbit" when initial is ${problem.initial}`, problem.method, advice) };
  }
  if (isUnitary(protocolOf(problem))) return undefined;
  const needsVector = (asked: Question): boolean =>
    asked.kind === "expectation" || asked.kind === "entropy" || isCorrelator(asked);
  return refusedQuestion(
    questions,
    (question) =>
      needsVector(question)
        ? "has no formula for a mixed state, which is what a bath makes. Leave out dephasing."
        : undefined,
  );
}

/** Of the correlators among some questions. `extents` are those of the sectors, which follow each other. */
export function correlatorPrice(problem: Problem, extents: Extent[], questions: Question[], share?: number): Price {
  const correlators = questions.filter(isCorrelator);
  if (correlators.length === 0) return together();
  const way = wayFor(initialStateOf(problem).kind, Math.max(...extents.map(({ states }) => states)));
  const prices = extents.map((extent) =>
    correlatorPlan(extent, way, risingTimes(problem.times), correlators, share).price
  );
  return { ...together(...prices), bytes: Math.max(...prices.map(({ bytes }) => bytes)) };
}

/** Those of the sectors of a box of some size. */
export function sectorExtents(
  problem: Problem,
  size: number[],
  content?: Content,
  start: Start = startOf(problem),
): Extent[] {
  return sectorContents(start, siteCount({ size }), content).map((own) => typicalExtent(problem, size, own));
}

/** The largest sector, with as many vectors as the correlators evolve in it. */
export function loadedExtent(problem: Problem, extent: Extent, questions: Question[]): Extent {
  const correlators = questions.filter(isCorrelator);
  const way = wayFor(initialStateOf(problem).kind, extent.states);
  return correlators.length === 0 ? extent : withEvolutions(extent, way, risingTimes(problem.times), correlators);
}

function estimateWarning(problem: Problem): string {
  const sites = siteCount(problem);
  return `On ${sites} sites the trace at infinite temperature is estimated from a random vector, whatever the tolerance. ` +
    `That adds a noise of up to about 2^(1 - L/2) = ${rough(2 ** (1 - sites / 2))} to each value of a realisation. ` +
    "Each realisation draws its own vector, so stderr includes the noise, and more realisations reduce it.";
}

/** `extent` is that of the lattice, or of its fullest window. */
export function averageRefusal(problem: Problem, extent: Extent, questions: Question[]): Refusal | undefined {
  const { timeAverage, times } = problem;
  const reason = timeAverage && questions.some(isLinear) &&
    whyNoAverage(extent, risingTimes(times), timeAverage, questions);
  return reason ? { error: invalid("timeAverage", reason, timeAverage) } : undefined;
}

function reachRefusal(problem: Problem, extent: Extent, questions: Question[]): Refusal | undefined {
  const time = lastEvolvedTime(problem);
  const question = questions.find((question) => needsSpectrum(question) || isAboutLevels(question));
  const found = whyOutOfReach(loadedExtent(problem, extent, questions), time, {
    needsSpectrum: question !== undefined,
  });
  if (!found) return averageRefusal(problem, extent, questions);
  if (question) return { question, reason: `needs the whole spectrum, which ${found.reason}. Use a smaller size.` };

  const method = `method "${problem.method}"`;
  const messages = {
    kind: `${method} ${found.reason}`,
    size: `${method} ${found.reason}. Use a smaller size.`,
    time: `under ${method}, ${
      tooLate(problem, found.reason, `${found.advice} Use earlier times or a smaller size.`).message
    }`,
  };
  return { error: new InputError("method", messages[found.cause]) };
}

/** A ratio of two gaps needs three levels. */
function fewLevelsRefusal({ protocol, states }: Extent, questions: Question[]): Refusal | undefined {
  const question = questions.find((question) => question.kind === "gapRatio");
  if (!question) return undefined;
  if (states < 3) return { question, reason: `needs at least 3 levels; got ${states} for the particles of this state` };
  if (states - 2 * droppedLevels(protocol, states, question.fraction) >= 3) return undefined;
  return { error: invalid("fraction", `large enough to keep 3 of the ${states} levels`, question.fraction) };
}

/** The evolution of the many-body state under H, and its spectrum. */
export const exact: Method<ExactRoute> = {
  summary: "H, on small lattices",
  // It cuts nothing, so it meets any tolerance up to the time when the run warns of rounding.
  reads: ["tolerance"],

  plan(problem, questions) {
    const impossible = fullHamiltonianRefusal(problem, questions);
    if (impossible) return impossible;
    const extent = typicalExtent(problem);
    const isEstimated = wayFor(initialStateOf(problem).kind, extent.states) === "estimate";
    const route: ExactRoute = {
      solver: "fock",
      needsSpectrum: questions.some(needsSpectrum),
      ...(isEstimated && { isEstimated }),
    };
    return reachRefusal(problem, extent, questions) ?? fewLevelsRefusal(extent, questions) ?? {
      route,
      cost() {
        const times = risingTimes(problem.times);
        const ofState = questions.filter(isAboutState);
        const price = evolutionPrice(extent, times, ofState, { ...route, averageShare: problem.timeAverage });
        // An average over infinite time needs nearly all the eigenvectors, which a drive has anyway.
        const vectors = route.needsSpectrum && extent.protocol.kind === "isolated"
          ? [eigenvectorPrice(extent, 0.7)]
          : [];
        const evolving = together(price, answerPrice(extent, ofState, times.length), ...vectors);
        const levels = levelsPrice(extent, questions.filter(isAboutLevels));
        const correlators = correlatorPrice(
          problem,
          sectorExtents(problem, problem.size),
          questions,
          problem.timeAverage,
        );
        // The three follow each other, and use the same memory.
        const seconds = evolving.seconds + levels.seconds + correlators.seconds;
        const bytes = Math.max(evolving.bytes, levels.bytes, correlators.bytes);
        return { seconds, bytes, stages: { evolution: seconds }, divisible: "no" };
      },
      warnings: () => isEstimated ? [estimateWarning(problem)] : [],
      // Diagonalisation refines each energy, and a quasi-energy cannot be refined.
      roundedEnergy: () => isPeriodic(extent.protocol) ? extent.halfWidth : 0,
    };
  },
};
