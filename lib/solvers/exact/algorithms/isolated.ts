/** The algorithms for i dψ/dt = H ψ. */
import { sectorDimension } from "../../../fock/bases/table.ts";
import { RING } from "../../../linalg/bessel.ts";
import { once } from "../../../support/tasks.ts";
import { type Price, together } from "../../cost.ts";
import type { Algorithm } from "./algorithm.ts";
import { padded } from "./constants.ts";
import type { Extent } from "./extent.ts";
import { DIAGONALISED_STATES, MOST_ORDERS, MOST_QUBITS } from "./limits.ts";
import { type BlockSides, blockSides, eigenvectorPrice, factoredPrice } from "./prices.ts";
import { segmentsOf, stepsOf } from "./segments.ts";

/** The most orders of a series, times the rows of H. */
const MOST_WORK = 5e12;
/** The share of the levels that a state needs refined, from about 0.1 at strong disorder to 0.6 at weak. */
const REFINED_SHARE = 0.3;

function latestInSeries({ rows, vectors, halfWidth }: Extent): number {
  return Math.min(MOST_ORDERS, MOST_WORK / (rows * vectors)) / halfWidth;
}

/** `step` is the seconds of one step of the recursion, on a real vector of some `length`. */
function seriesPrice({ halfWidth }: Extent, times: number[], length: number, step: number): Price {
  let seconds = 3e-4 + 2e-7 * length;
  let held = 0;
  for (const segment of segmentsOf(times, halfWidth, length)) {
    const { spans } = segment;
    // A time takes part in the recursion for as long as its own series lasts.
    const open = spans.reduce((sum, span) => sum + (span + 1e-300) / (spans.at(-1)! + 1e-300), 0);
    seconds += stepsOf(segment) * (step + open * (2e-8 + 0.15e-9 * length));
    held = Math.max(held, spans.length * (2 * length + segment.orders));
  }
  return { seconds, bytes: 8 * (held + (RING + 3) * length) };
}

/** The sides of the blocks of (36). With two spins it has one block, whose sides are the spins. */
function sidesOfHalves(extent: Extent): BlockSides[] {
  const { content: { site, counts }, sites } = extent;
  return site.isSpinful
    ? [counts!.map((count) => sectorDimension(site, sites, count)) as BlockSides]
    : blockSides(extent);
}

const inBlocks = (extent: Extent): Extent =>
  extent.blockRows === extent.rows ? extent : { ...extent, rows: extent.blockRows };

export const diagonalisation: Algorithm = {
  name: "diagonalisation",
  protocol: "isolated",
  findsSpectrum: true,
  isInKernel: true,
  limit: DIAGONALISED_STATES,
  countedRows: ({ blockRows }) => blockRows,
  price: (extent, times) =>
    together(factoredPrice(inBlocks(extent), times.length), eigenvectorPrice(inBlocks(extent), REFINED_SHARE)),
  load: once(async () => (await import("../diagonalisation.ts")).byDiagonalisation),
};

export const roughDiagonalisation: Algorithm = {
  ...diagonalisation,
  name: "rough diagonalisation",
  isRough: true,
  price: (extent, times) => factoredPrice(inBlocks(extent), times.length),
  load: once(async () => (await import("../diagonalisation.ts")).byRoughDiagonalisation),
};

export const seriesInHalves: Algorithm = {
  name: "series in halves",
  protocol: "isolated",
  takes: ({ isPacked }) => isPacked,
  limit: { states: 10400600, sites: 26 },
  latest: latestInSeries,
  price(extent, times) {
    const { sites, hops, content } = extent;
    const length = sidesOfHalves(extent).reduce((sum, [rows, columns]) => sum + padded(rows) * padded(columns), 0);
    // Past 1D a whole cross-section of bonds joins the halves. A large vector does not stay in the cache.
    const bonds = hops > sites / 2 ? Math.max(2 * Math.sqrt(sites), hops / 2) : 1.5;
    const crossings = content.site.isSpinful ? 0 : bonds;
    const step = 3e-7 + length * (0.6e-9 + 0.2e-9 * hops + 0.5e-9 * crossings) * (length > 1e6 ? 1.5 : 1);
    const { seconds, bytes } = seriesPrice(extent, times, length, step);
    return { seconds: extent.vectors * seconds, bytes };
  },
  load: once(async () => (await import("../series/recursion.ts")).bySeriesInHalves),
};

const hasStrings = ({ content }: Extent): boolean => content.site.statistics === "spins" && !content.counts;

export const stringSeries: Algorithm = {
  name: "series of strings",
  protocol: "isolated",
  takes: hasStrings,
  limit: { states: 2 ** MOST_QUBITS, sites: MOST_QUBITS },
  countedRows: ({ states }) => states,
  latest: latestInSeries,
  price(extent, times) {
    const { rows, states, vectors, hops, isConfiguration } = extent;
    // A complex vector under a real H takes two recursions. A large vector does not stay in the cache.
    const recursions = rows === states && !isConfiguration ? 2 : 1;
    const step = recursions * (1e-7 + rows * (8e-10 + 3e-10 * hops) * (rows > 1e6 ? 1.5 : 1));
    const { seconds, bytes } = seriesPrice(extent, times, rows, step);
    return { seconds: 1e-4 + 1e-5 * hops + vectors * seconds, bytes: bytes + 16 * rows };
  },
  load: once(async () => (await import("../series/strings.ts")).byStringSeries),
};

export const sparseSeries: Algorithm = {
  name: "sparse series",
  protocol: "isolated",
  takes: (extent) => !extent.isPacked && !hasStrings(extent),
  limit: { states: 2 ** 20, sites: 22 },
  latest: latestInSeries,
  price(extent, times) {
    const { rows, vectors, hops } = extent;
    // A vector that is not real takes two recursions.
    const { seconds, bytes } = seriesPrice(extent, times, rows, 2 * (5e-7 + rows * (4e-9 + 1.5e-9 * hops)));
    return { seconds: 2e-7 * rows * (4 + hops) + vectors * seconds, bytes: bytes + rows * (250 + 40 * hops) };
  },
  load: once(async () => (await import("../series/sparse.ts")).bySparseSeries),
};
