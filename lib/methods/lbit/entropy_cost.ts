/**
 * The time and memory of the truncated entropies of one realisation, and the edges that are too long to try. The
 * constants are fitted to the means of measured runs: single realisations differ a hundredfold. No number depends on them.
 */
import { siteCount } from "../../lattice/box.ts";
import { edgeStretches } from "../../lattice/edges.ts";
import { shapeOf } from "../../lattice/shape.ts";
import type { Problem } from "../../model/problem.ts";
import { scalesOf } from "../../model/scales.ts";
import { latestTime, listTimes, timeCount } from "../../model/times.ts";
import { type RegionQuestion, regionsOf } from "../../questions/questions.ts";
import type { Cost, Price } from "../../solvers/cost.ts";
import { FIRST_DEPTH, MOST_BONDS, shareOf, USUAL_TOLERANCE } from "../../solvers/entanglement/thresholds.ts";
import { decayRate, orbitalCost } from "./cost.ts";

/** What a group takes that spends its whole budget at one time. */
const WHOLE_BUDGET = { seconds: 10, bytes: 4e8 };

const isFree = (problem: Problem): boolean => scalesOf(problem).interaction === 0;
const crossSection = (problem: Problem): number => siteCount(problem) / Math.max(...shapeOf(problem).size);

/** Why a region is refused, if it is. The work grows exponentially with the length of a cut that has dephased. */
export function longEdge(problem: Problem, region: Uint8Array): string | undefined {
  if (isFree(problem) || (!problem.bonds && shapeOf(problem).dimension === 1)) return undefined;
  const longest = edgeStretches(problem, region).reduce((most, bonds) => Math.max(most, bonds), 0);
  if (longest <= MOST_BONDS) return undefined;
  return `needs, with interaction, a region whose edge cuts at most ${MOST_BONDS} bonds in one stretch; got ${longest}. ` +
    "The work grows exponentially with the length of the cut. Use a narrower lattice, or a smaller region.";
}

/** ln(V t): dephasing has spread that far, over twice the rate of decay. */
function depthAt(problem: Problem, time: number): number {
  return Math.log(1 + Math.abs(scalesOf(problem).interaction) * time);
}

/** How far an interaction that falls as a power has dephased by itself. */
function rangeAt(problem: Problem, time: number): number {
  const { interactionExponent, interactionCutoff = Infinity } = problem;
  if (interactionExponent === undefined) return 1;
  const reached = (10 * Math.abs(scalesOf(problem).interaction) * time) ** (1 / Math.max(0.1, interactionExponent));
  return Math.min(reached, interactionCutoff / 2, siteCount(problem));
}

/** The sites in the surroundings of one stretch. */
function sitesAround(problem: Problem, bonds: number): number {
  const dimension = shapeOf(problem).dimension;
  const needed = (20 + depthAt(problem, latestTime(problem.times)) / 2) / decayRate(problem);
  const across = 2 * Math.max(FIRST_DEPTH[dimension - 1], needed);
  return across * Math.min(crossSection(problem), bonds + across ** (dimension - 1) / 2) + bonds;
}

/** Dense algebra on the orbitals that straddle. */
function freePrice(problem: Problem, bonds: number): Price {
  const orbitals = Math.min(siteCount(problem), bonds * 25 / decayRate(problem));
  return { seconds: 2e-10 * (timeCount(problem.times) + 10) * orbitals ** 3, bytes: 120 * orbitals ** 2 };
}

/** The length of a list is exponential in the entropy, and about inverse in the tolerance. */
function listedPrice(problem: Problem, bonds: number, tolerance: number): Price {
  const rate = decayRate(problem);
  const each = listTimes(problem.times).map((time) => {
    const depth = depthAt(problem, time);
    const width = Math.max(bonds, Math.min(bonds + depth / rate / 2, crossSection(problem)), rangeAt(problem, time));
    const seconds = 1e-4 * Math.exp(width ** 0.75 * (5.2 + 0.43 * depth) / rate ** 2) * USUAL_TOLERANCE / tolerance;
    return 1e-3 + Math.min(seconds, WHOLE_BUDGET.seconds * Math.ceil(bonds / MOST_BONDS));
  });
  // A small lattice has few configurations in all.
  const most = 1e-3 + 1e-6 * 2 ** siteCount(problem);
  const longest = Math.min(most, each.reduce((a, b) => Math.max(a, b)));
  return {
    seconds: each.reduce((sum, seconds) => sum + Math.min(most, seconds), 0),
    // Among many realisations some will take a hundred times the mean.
    bytes: WHOLE_BUDGET.bytes * Math.min(1, 100 * longest / WHOLE_BUDGET.seconds),
  };
}

export function truncatedCost(problem: Problem, questions: RegionQuestion[], entropyTolerance: number): Cost {
  const sites = siteCount(problem);
  const whole = orbitalCost(problem, []);
  const tolerance = entropyTolerance * Math.min(...questions.map(shareOf));
  const shares: number[] = [];
  const lists = { seconds: 0, bytes: 0 };
  for (const region of regionsOf(questions)) {
    let around = 0;
    for (const bonds of edgeStretches(problem, region)) {
      const { seconds, bytes } = isFree(problem) ? freePrice(problem, bonds) : listedPrice(problem, bonds, tolerance);
      around += sitesAround(problem, bonds);
      lists.seconds += seconds;
      lists.bytes = Math.max(lists.bytes, bytes);
    }
    shares.push(Math.min(1, around / sites));
  }
  const share = shares.reduce((a, b) => a + b);
  const stages = Object.fromEntries(Object.entries(whole.stages).map(([name, seconds]) => [name, share * seconds]));
  // The rest of the lattice is only drawn and held.
  return {
    seconds: 2e-6 * sites + share * whole.seconds + lists.seconds,
    bytes: 400 * sites + Math.max(...shares) * whole.bytes,
    bytesPerWorker: lists.bytes,
    stages: { ...stages, entanglement: lists.seconds },
    divisible: isFree(problem) ? "no" : "coarsely",
  };
}
