/** The one choice among the exact algorithms. The refusal, the price and the run of a system all follow from it. */
import {
  droppedLevels,
  isLinear,
  isOffDiagonal,
  type LevelQuestion,
  type Question,
} from "../../../questions/questions.ts";
import { rough } from "../../../support/errors.ts";
import { coherentUntil, isPeriodic, type Protocol } from "../../../system/protocol.ts";
import { hasTwoStates } from "../../../system/site.ts";
import { type Price, together } from "../../cost.ts";
import type { Algorithm } from "./algorithm.ts";
import { settling, squaring, stepping } from "./bath.ts";
import { circuitStates, gateByGate } from "./circuit.ts";
import { floquetStates, periodByPeriod } from "./driven.ts";
import type { Extent } from "./extent.ts";
import { diagonalisation, roughDiagonalisation, seriesInHalves, sparseSeries, stringSeries } from "./isolated.ts";
import { MOST_DENSE_STATES, type StateLimit, tooManyStates } from "./limits.ts";
import { DECAYED, earlyTimeCount, MOST_NODES, nodeCount } from "./nodes.ts";
import { eigenvaluePrice, eigenvectorPrice, schmidtSeconds, spectralAveragePrice } from "./prices.ts";

/** Of two that cost the same, the earlier is taken. */
export const ALGORITHMS: Algorithm[] = [
  diagonalisation,
  roughDiagonalisation,
  seriesInHalves,
  stringSeries,
  sparseSeries,
  circuitStates,
  gateByGate,
  floquetStates,
  periodByPeriod,
  stepping,
  squaring,
  settling,
];

/** What is wanted of an algorithm, beyond the evolution. */
export interface Needs {
  needsSpectrum?: boolean;
  mayBeRough?: boolean;
  /** s, if the probabilities are to be averaged around each time. */
  averageShare?: number;
}

/** Those that take a system, whatever its size. */
function suitable(extent: Extent, { needsSpectrum, mayBeRough }: Needs): Algorithm[] {
  const { content, protocol } = extent;
  if (!content.counts && !hasTwoStates(content.site)) return [];
  return ALGORITHMS.filter((algorithm) =>
    algorithm.protocol === protocol.kind && (algorithm.takes?.(extent) ?? true) &&
    (algorithm.findsSpectrum || !needsSpectrum) && (mayBeRough || !algorithm.isRough)
  );
}

/** Whatever uses the spectrum itself needs all the rows at once. */
function fits({ limit, countedRows, findsSpectrum }: Algorithm, extent: Extent, needs: Needs): boolean {
  const usesSpectrum = findsSpectrum && (needs.needsSpectrum || needs.averageShare);
  return (countedRows && !usesSpectrum ? countedRows(extent) : extent.rows) <= limit.states;
}

/** A price is taken for at most this many times, and scaled up from there. */
const MOST_PRICED = 512;

/** An algorithm that finds the spectrum averages by (57), and any other evolves to each node of a quadrature. */
function priceOf(algorithm: Algorithm, extent: Extent, times: number[], needs: Needs, toBeat: number): Price {
  const share = needs.averageShare;
  if (!share) return algorithm.price(extent, times);
  if (algorithm.findsSpectrum) {
    const early = earlyTimeCount(extent, share, times);
    const nodes = Array<number>(nodeCount(extent, share, times.slice(0, early))).fill(0);
    const late = early < times.length ? [spectralAveragePrice(extent, times.slice(early), share)] : [];
    return together(algorithm.price(extent, nodes), ...late);
  }
  const count = nodeCount(extent, share, times);
  const reading = 2e-6 + 6e-9 * extent.states * extent.vectors;
  // Each window asks for this price, so it is not worked out where it cannot win.
  if (count * reading > toBeat) return { seconds: count * reading, bytes: 0 };
  const last = times.at(-1)! * (1 + share);
  // In a bath, nearly all the nodes lie before the oscillations have died.
  const dense = Math.min(last, coherentUntil(extent.protocol, DECAYED));
  const spread = (length: number): number[] => [...Array.from({ length }, (_, k) => dense * k / length), last];
  const priced = Math.min(count, MOST_PRICED);
  const [one, { seconds, bytes }] = [1, priced].map((length) => algorithm.price(extent, spread(length)));
  const perNode = Math.max(0, seconds - one.seconds) / priced + reading;
  // An average is held until its last node has passed, and a few are open at once.
  return { seconds: one.seconds + count * perNode, bytes: bytes + 32 * extent.states + 200 * count };
}

/** The cheapest for some rising times. `whyOutOfReach` tells beforehand whether there is one. */
export function cheapestAlgorithm(
  extent: Extent,
  times: number[],
  needs: Needs,
): { algorithm: Algorithm; price: Price } {
  let best: { algorithm: Algorithm; price: Price } | undefined;
  for (const algorithm of suitable(extent, needs).filter((algorithm) => fits(algorithm, extent, needs))) {
    const price = priceOf(algorithm, extent, times, needs, best?.price.seconds ?? Infinity);
    if (!best || price.seconds < best.price.seconds) best = { algorithm, price };
  }
  return best!;
}

/** Why no algorithm takes a system. A `reason` of the time completes "times must be …", and any other has a verb. */
export interface OutOfReach {
  cause: "kind" | "size" | "time";
  reason: string;
  /** A sentence that says why the time is limited. */
  advice?: string;
}

const WHERE: Record<Protocol["kind"], string> = {
  isolated: "",
  drive: "under a drive ",
  bath: "in a bath ",
  circuit: "under steps ",
};

const BATH_NEEDS = "A bath needs a configuration to start from, and of spins only the terms Z, ZZ and XX + YY";

function largestLimit(algorithms: Algorithm[]): StateLimit {
  return algorithms.map(({ limit }) => limit).reduce((a, b) => b.states > a.states ? b : a);
}

/** `cap` is a limit on the states that holds as well. */
export function whyOutOfReach(extent: Extent, time: number, needs: Needs, cap?: StateLimit): OutOfReach | undefined {
  const { sites, states, rows, particles, content, protocol } = extent;
  const algorithms = suitable(extent, needs);
  if (algorithms.length === 0) {
    const reason = `has no algorithm ${WHERE[protocol.kind]}for this model from this initial state`;
    return { cause: "kind", reason: protocol.kind === "bath" ? `${reason}. ${BATH_NEEDS}` : reason };
  }
  const fitting = algorithms.filter((algorithm) => fits(algorithm, extent, needs));
  const own = largestLimit(algorithms);
  // A complex H has two rows for each state, which costs as much as one more site.
  const limit = fitting.length > 0
    ? { ...own, states: Infinity }
    : rows > states && !algorithms.includes(stringSeries)
    ? { states: own.states >> 1, sites: own.sites - 1 }
    : own;
  const large = tooManyStates(extent, cap && cap.states < limit.states ? cap : limit);
  if (large) return { cause: "size", reason: large };

  const latest = Math.max(...fitting.map((algorithm) => algorithm.latest?.(extent) ?? Infinity));
  if (time <= latest) return undefined;
  const timeless = largestLimit(algorithms.filter((algorithm) => !algorithm.latest));
  const few = particles !== null && rows === states && hasTwoStates(content.site) && protocol.kind !== "circuit"
    ? `${timeless.sites} sites at half filling`
    : `${Math.floor(timeless.states * states / rows)} states`;
  // The time that is named must still be taken once it is rounded to one digit.
  const reason = `at most about ${rough(0.6 * latest)} for the ${states} many-body states of ${sites} sites`;
  const advice = `The work grows with the time at this size, and ${WHERE[protocol.kind]}only ${few} reach any time.`;
  return { cause: "time", reason, advice };
}

/** Why the averages around some times are out of reach, though the times are not. It completes "timeAverage must be …". */
export function whyNoAverage(
  extent: Extent,
  times: number[],
  share: number,
  questions: Question[],
): string | undefined {
  const needs = { needsSpectrum: true };
  const takesSpectrum = extent.states <= MOST_DENSE_STATES || !questions.some(isOffDiagonal);
  if (takesSpectrum && suitable(extent, needs).some((algorithm) => fits(algorithm, extent, needs))) return undefined;
  const count = nodeCount(extent, share, times);
  if (count <= MOST_NODES) return undefined;
  return `small enough, or the times early enough, that at most ${rough(MOST_NODES)} times resolve the averages; ` +
    `${WHERE[extent.protocol.kind]}the ${extent.states} many-body states of ${extent.sites} sites need about ${
      rough(count)
    }`;
}

/** Of evolving a system for some questions. The linear ones take the `timeAverage`, and the others a pass of their own. */
export function evolutionPrice(extent: Extent, times: number[], questions: Question[], needs: Needs): Price {
  const averaged = needs.averageShare ? questions.filter(isLinear) : [];
  const passes = [
    ...averaged.length > 0 ? [needs] : [],
    ...averaged.length < questions.length ? [{ ...needs, averageShare: undefined }] : [],
  ];
  return together(...passes.map((own) => cheapestAlgorithm(extent, times, own).price));
}

/** Of the answers about the levels and their eigenstates. */
export function levelsPrice(extent: Extent, questions: LevelQuestion[]): Price {
  const { protocol, states } = extent;
  if (questions.length === 0) return together();
  const entropies = questions.filter(({ kind }) => kind === "eigenstateEntropy").map(({ fraction }): Price => {
    const count = states - 2 * droppedLevels(protocol, states, fraction);
    const vectors = isPeriodic(protocol) ? 0 : eigenvectorPrice(extent, count / states).seconds;
    // A real vector takes about a third of the time.
    return { seconds: vectors + count * schmidtSeconds(extent) / 3, bytes: 30 * states };
  });
  if (entropies.length === 0 && !isPeriodic(protocol)) return eigenvaluePrice(extent);
  return together(cheapestAlgorithm(extent, [], { needsSpectrum: true, mayBeRough: true }).price, ...entropies);
}
