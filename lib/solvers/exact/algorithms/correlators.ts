/** How the correlators of two times are found under the full H, and what that costs. */
import { byKind, type CorrelatorQuestion, isLinear } from "../../../questions/questions.ts";
import { isPeriodic } from "../../../system/protocol.ts";
import type { StateKind } from "../../../system/state.ts";
import { type Price, together } from "../../cost.ts";
import type { Algorithm } from "./algorithm.ts";
import type { Extent } from "./extent.ts";
import { MOST_DENSE_STATES } from "./limits.ts";
import { eigenvectorPrice } from "./prices.ts";
import { cheapestAlgorithm } from "./table.ts";

/** From the vector of a pure state, as a trace over all the eigenstates, or from a random vector that estimates the trace. */
export type CorrelatorWay = "vector" | "trace" | "estimate";

/** `states` is the number in the largest sector. */
export function wayFor(state: StateKind, states: number): CorrelatorWay {
  if (state !== "infinite-temperature") return "vector";
  return states <= MOST_DENSE_STATES ? "trace" : "estimate";
}

/** Of one operation in a product of large matrices. */
const FLOP_SECONDS = 6e-11;

function tracePrice(extent: Extent, timeCount: number, questions: CorrelatorQuestion[], isAveraged: boolean): Price {
  const { states, rows, sites, protocol, isComplex } = extent;
  // A product of complex matrices is four real ones.
  const product = 2 * FLOP_SECONDS * states ** 3 * (isComplex ? 4 : 1);
  const pairSums = timeCount * states ** 2 * (!isAveraged ? 1.5e-9 : isPeriodic(protocol) ? 8e-8 : 8e-9);
  const matrices = sites * (product / 4 + 5e-9 * states ** 2 + 2e-5);
  const seconds = questions.map((question) =>
    byKind<number, CorrelatorQuestion>(question, {
      autocorrelation: () => matrices + pairSums,
      twoTime: () => matrices + sites * pairSums,
      otoc: () => timeCount * (2 * product + (1e-8 + 1e-9 * sites) * states ** 2 + 2e-5),
    })
  );
  const vectors = protocol.kind === "isolated" ? eigenvectorPrice(extent, states / rows).seconds : 0;
  return { seconds: seconds.reduce((a, b) => a + b, vectors), bytes: (isComplex ? 84 : 42) * states ** 2 };
}

/** The number of evolutions up to the last time that a question takes. */
function evolutionsFor(question: CorrelatorQuestion, { sites }: Extent, parts: number, times: number[]): number {
  return byKind<number, CorrelatorQuestion>(question, {
    autocorrelation: () => parts * sites,
    twoTime: () => 2 * parts - 1,
    otoc({ wanted }) {
      const lengths = times.reduce((sum, time) => sum + (time + 1e-300) / (times.at(-1)! + 1e-300), 0);
      // A complex vector takes two recursions.
      return parts * lengths * (1 + 2 * wanted.reduce((count, isWanted) => count + isWanted, 0));
    },
  });
}

/** The extent, with the number of vectors that some questions evolve. */
export function withEvolutions(
  extent: Extent,
  way: CorrelatorWay,
  times: number[],
  questions: CorrelatorQuestion[],
): Extent {
  const parts = way === "vector" && !extent.isConfiguration ? 2 : 1;
  return { ...extent, vectors: questions.reduce((sum, own) => sum + evolutionsFor(own, extent, parts, times), 0) };
}

/** For one sector. `share` is that of a `timeAverage`. */
export function correlatorPlan(
  extent: Extent,
  way: CorrelatorWay,
  times: number[],
  questions: CorrelatorQuestion[],
  share?: number,
): { algorithm: Algorithm; price: Price } {
  if (way === "trace") {
    const { algorithm, price } = cheapestAlgorithm(extent, [], { needsSpectrum: true });
    return { algorithm, price: together(price, tracePrice(extent, times.length, questions, Boolean(share))) };
  }
  const averageShare = questions.some(isLinear) ? share : undefined;
  const evolving = withEvolutions(extent, way, times, questions);
  const { algorithm, price } = cheapestAlgorithm(evolving, times, { averageShare });
  const reading = evolving.vectors * times.length * (1e-5 + extent.states * (2e-8 + 2e-9 * extent.sites));
  return { algorithm, price: together(price, { seconds: reading, bytes: 120 * extent.states }) };
}
