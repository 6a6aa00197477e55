/** The prices that several algorithms share. The constants are fitted to measured runs. */
import { sectorDimension } from "../../../fock/bases/table.ts";
import { isOffDiagonal, type Question, regionsOf } from "../../../questions/questions.ts";
import { isPeriodic } from "../../../system/protocol.ts";
import { type Price, together } from "../../cost.ts";
import { cutOf } from "./constants.ts";
import type { Extent } from "./extent.ts";

export type BlockSides = [number, number];

/** The sides of the blocks of a state, cut in the middle of the lattice. */
export function blockSides({ content: { site, counts }, sites }: Extent): BlockSides[] {
  const cut = cutOf(sites);
  if (!counts) return [[2 ** cut, 2 ** (sites - cut)]];
  const ways = (modes: number, count: number): number => sectorDimension(site, modes, count);
  return counts.map((count) =>
    Array.from({ length: count + 1 }, (_, n): BlockSides => [ways(cut, n), ways(sites - cut, count - n)])
      .filter((sides) => !sides.includes(0))
  ).reduce((all, own) => all.flatMap(([a, b]) => own.map(([c, d]): BlockSides => [a * c, b * d])));
}

/** Of the eigenvalues of H alone. */
export function eigenvaluePrice({ rows, hops, layers }: Extent): Price {
  // That of the largest block.
  const size = rows * Math.min(0.5, 2.6 / layers);
  return {
    seconds: 3e-5 + 1e-7 * rows * (2 + hops) + rows ** 2 * (7e-9 + 3.5e-10 * size),
    bytes: rows * (16 * size + 40 * hops + 200),
  };
}

/** Of the factors of (37), and of evolving by them. */
export function factoredPrice(extent: Extent, timeCount: number): Price {
  const { rows, vectors } = extent;
  const evolving = vectors * (2e-5 + rows ** 2 * (8e-9 + 6e-10 * timeCount) + 3e-8 * rows * timeCount);
  const bytes = 4 * rows ** 2 + 8 * Math.min(rows ** 2, 2 ** 21) + 32 * rows * Math.min(128, timeCount);
  return together(eigenvaluePrice(extent), { seconds: evolving, bytes });
}

/** Of multiplying out some share of the eigenvectors of (37). */
export function eigenvectorPrice({ rows, hops }: Extent, share: number): Price {
  return { seconds: rows ** 2 * (6e-9 + share * (2e-9 * (2 + hops) + 1.25e-10 * rows)), bytes: 0 };
}

/** By all the eigenvectors of a dense matrix. */
export function spectralPrice({ rows, vectors }: Extent, timeCount: number): Price {
  const seconds = 2e-4 + 2e-5 * rows + rows ** 2 * (1.2e-7 + 1.5e-9 * timeCount * vectors) + 2.5e-10 * rows ** 3;
  return { seconds, bytes: 44 * rows ** 2 };
}

/** About how many times 1 / (s t) two levels of (57) are apart at most, at the default tolerance. */
const AVERAGED_GAP = 2000;

/** Of the sum (57) at each time, which takes only the close pairs of levels unless they are quasi-energies. */
export function spectralAveragePrice(extent: Extent, times: number[], share: number): Price {
  const { rows, vectors, halfWidth, protocol } = extent;
  const isDriven = isPeriodic(protocol);
  const partners = (time: number): number =>
    Math.min(rows / 2, isDriven ? Infinity : 4 + rows * AVERAGED_GAP / (share * time * halfWidth + 1e-300));
  const perPair = (isDriven ? 1.5e-7 : 3e-9) + (protocol.kind === "circuit" ? 5e-10 : 1e-10) * rows;
  const sums = times.reduce((sum, time) => sum + 1e-5 + rows * (6e-8 + partners(time) * perPair), 0);
  const seconds = sums + (isDriven ? 0 : eigenvectorPrice(extent, 1).seconds);
  return { seconds: vectors * seconds, bytes: 8 * rows * (rows + 2 * times.length) };
}

/** Under H_eff, by rotations of the modes. */
export function effectivePrice({ sites, states }: Extent, timeCount: number): Price {
  return {
    seconds: 2e-9 * sites ** 3 + (timeCount + 2) * (1e-5 + 1e-8 * sites * states),
    bytes: (40 + 4 * sites) * states + 40 * sites ** 2,
  };
}

/** Of the Schmidt weights of one state. */
export function schmidtSeconds(extent: Extent): number {
  return blockSides(extent).reduce((sum, sides) => {
    const short = Math.min(...sides);
    return sum + 1e-5 + 1e-7 * short ** 2 + 4e-10 * short ** 2 * Math.max(...sides) + 1e-9 * short ** 3;
  }, 0);
}

/** Of the basis, and of answering some questions from the states once they are known. */
export function answerPrice(extent: Extent, questions: Question[], timeCount: number): Price {
  const { states } = extent;
  const particles = extent.particles ?? extent.sites;
  // Without a fixed number, the sums over the sites take one pass.
  const summed = extent.particles ?? 1;
  const cuts = regionsOf(questions.filter(({ kind }) => kind === "entropy")).length;
  const schmidt = cuts === 0 ? 0 : schmidtSeconds(extent);
  const offDiagonal = questions.filter(isOffDiagonal);
  const hops = offDiagonal.reduce(
    (sum, { kind }) => sum + states * particles * (kind === "coherence" ? 3e-8 : 3e-9),
    0,
  );
  return {
    seconds: (timeCount + 1) * (questions.length * (3e-6 + states * (6e-9 + 2e-9 * summed)) + cuts * schmidt + hops),
    bytes: states * (40 + 2 * summed + 16 * questions.length + 30 * cuts),
  };
}
