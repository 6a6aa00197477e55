/** The time and memory of each way to evolve a state vector. The constants are fitted to measured runs. */
import { stateCount } from "../../../fock/bases/basis.ts";
import { RING } from "../../../linalg/series_sums.ts";
import { type Question, regionsOf } from "../../../questions/questions.ts";
import { cutOf, padded } from "../series/halves.ts";
import type { Extent } from "./extent.ts";
import { DENSE_STATES } from "./limits.ts";
import { segmentsOf, stepsOf } from "./segments.ts";

export interface Price {
  seconds: number;
  bytes: number;
}

const OUT_OF_REACH: Price = { seconds: Infinity, bytes: Infinity };

type Sides = [number, number];

/** The sides of the blocks of a state, cut in the middle of the lattice. */
function blockSides({ content, sites }: Extent): Sides[] {
  const cut = cutOf(sites);
  const ways = (modes: number, count: number): number => stateCount({ ...content, counts: [count] }, modes);
  return content.counts.map((count) =>
    Array.from({ length: count + 1 }, (_, n): Sides => [ways(cut, n), ways(sites - cut, count - n)])
      .filter((sides) => !sides.includes(0))
  ).reduce((all, own) => all.flatMap(([a, b]) => own.map(([c, d]): Sides => [a * c, b * d])));
}

/** Those of (36). With two spins it has one block, whose sides are the spins. */
function seriesSides(extent: Extent): Sides[] {
  const { content, sites } = extent;
  if (content.counts.length === 1) return blockSides(extent);
  return [content.counts.map((count) => stateCount({ ...content, counts: [count] }, sites)) as Sides];
}

/** `times` rise. */
export function seriesPrice(extent: Extent, times: number[]): Price {
  const { sites, hops, halfWidth } = extent;
  const length = seriesSides(extent).reduce((sum, [rows, columns]) => sum + padded(rows) * padded(columns), 0);
  const segments = segmentsOf(times, halfWidth, length);
  // Past 1D a whole cross-section of bonds joins the halves. A large vector does not stay in the cache.
  const bonds = hops > sites / 2 ? Math.max(2 * Math.sqrt(sites), hops / 2) : 1.5;
  const crossings = extent.content.counts.length > 1 ? 0 : bonds;
  const step = 3e-7 + length * (0.6e-9 + 0.2e-9 * hops + 0.5e-9 * crossings) * (length > 1e6 ? 1.5 : 1);
  let seconds = 3e-4 + 2e-7 * length;
  let held = 0;
  for (const segment of segments) {
    const { spans } = segment;
    // A time takes part in the recursion for as long as its own series lasts.
    const open = spans.reduce((sum, span) => sum + (span + 1e-300) / (spans.at(-1)! + 1e-300), 0);
    seconds += stepsOf(segment) * (step + open * (2e-8 + 0.15e-9 * length));
    held = Math.max(held, spans.length * (2 * length + segment.orders));
  }
  return { seconds, bytes: 8 * (held + (RING + 3) * length) };
}

/** By all the eigenvectors. */
export function spectralPrice({ states }: Extent, timeCount: number): Price {
  if (states > DENSE_STATES.states) return OUT_OF_REACH;
  const seconds = 2e-4 + 2e-5 * states + states ** 2 * (1.2e-7 + 1.5e-9 * timeCount) + 2.5e-10 * states ** 3;
  return { seconds, bytes: 44 * states ** 2 };
}

/** By a reduction from the initial state. */
export function reducedPrice({ states }: Extent, timeCount: number): Price {
  if (states > DENSE_STATES.states) return OUT_OF_REACH;
  const seconds = 1e-4 + 1e-6 * states + states ** 2 * (2e-8 + 1.1e-9 * (timeCount + 2)) + 6e-11 * states ** 3;
  return { seconds, bytes: 36 * states ** 2 };
}

/** Under H_eff, by rotations of the modes. */
export function effectivePrice({ sites, states }: Extent, timeCount: number): Price {
  return {
    seconds: 2e-9 * sites ** 3 + (timeCount + 2) * (1e-5 + 1e-8 * sites * states),
    bytes: (40 + 4 * sites) * states + 40 * sites ** 2,
  };
}

/** Of the basis, and of answering some questions from the states once they are known. */
export function answerPrice(extent: Extent, questions: Question[], timeCount: number): Price {
  const { states, particles } = extent;
  const cuts = regionsOf(questions.filter(({ kind }) => kind === "entropy")).length;
  const schmidt = cuts === 0 ? 0 : blockSides(extent).reduce((sum, sides) => {
    const short = Math.min(...sides);
    return sum + 1e-5 + 1e-7 * short ** 2 + 4e-10 * short ** 2 * Math.max(...sides) + 1e-9 * short ** 3;
  }, 0);
  return {
    seconds: (timeCount + 1) * (questions.length * (3e-6 + states * (6e-9 + 2e-9 * particles)) + cuts * schmidt),
    bytes: states * (40 + 2 * particles + 16 * questions.length + 30 * cuts),
  };
}

export function cheaper(a: Price, b: Price): Price {
  return a.seconds <= b.seconds ? a : b;
}

export function together(...prices: Price[]): Price {
  return prices.reduce((sum, { seconds, bytes }) => ({ seconds: sum.seconds + seconds, bytes: sum.bytes + bytes }));
}
