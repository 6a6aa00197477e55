/**
 * The time and memory of one realisation under H_eff. The counts follow from the decay of the orbitals;
 * the constants and powers are fitted to measured runs. At most it chooses between two ways to the same numbers.
 */
import { partnerCount, rangeOf, siteCount } from "../../lattice/box.ts";
import { shapeOf } from "../../lattice/shape.ts";
import { protocolOf } from "../../model/build.ts";
import { POTENTIALS } from "../../model/potentials/table.ts";
import type { Problem } from "../../model/problem.ts";
import { effectiveDisorder, localizingTilt, scalesOf } from "../../model/scales.ts";
import { initialStateOf } from "../../model/states/table.ts";
import { latestTime, timeCount } from "../../model/times.ts";
import { ALWAYS_DENSE, DENSE_LIMIT } from "../../orbitals/limits.ts";
import { byKind, isAboutRegion, regionsOf } from "../../questions/questions.ts";
import { addedStages, type Cost, secondsOf, type Stage, type Stages, together } from "../../solvers/cost.ts";
import { typicalExtent } from "../../solvers/exact/algorithms/extent.ts";
import { answerPrice, effectivePrice } from "../../solvers/exact/algorithms/prices.ts";
import { covarianceTerms, type LbitQuestion } from "../../solvers/lbit/division.ts";
import { productSeconds, termSeconds } from "../../solvers/lbit/prices.ts";
import { isUnitary } from "../../system/protocol.ts";
import { protocolCost, widening } from "./protocol_cost.ts";
import { measureWidth } from "./width.ts";

/** How many orbitals matter to one. */
export interface Spread {
  /** The sites in its support, and the orbitals that it hops to, dephases, and is tied to by G. */
  support: number;
  hops: number;
  dephased: number;
  tied: number;
}

/** The sites of a box within the distance over which an amplitude falls by e^-depth, at some rate. */
function sitesWithin(size: number[], dimension: number, depth: number, rate: number): number {
  const across = 1 + [2, 1.5, 1.2][dimension - 1] * Math.max(0, depth) / rate;
  return size.reduce((all, length) => all * Math.min(length, across), 1);
}

const SLOWEST_RATE = 1e-3;
/** Up to this many sites even the widest orbitals cost little. */
const ALWAYS_CHEAP = 12;
const measuredRates = new WeakMap<Problem, number>();

/** The rate that gives the orbitals of some patches their width. It is the slowest if they fill those. */
function measuredRate(problem: Problem): number {
  if (!measuredRates.has(problem)) {
    const { size, depth, sites } = measureWidth(problem);
    let rate = 50;
    while (rate > SLOWEST_RATE && sitesWithin(size, shapeOf(problem).dimension, depth, rate) < sites) rate /= 1.02;
    measuredRates.set(
      problem,
      sites > 0.6 * siteCount({ size }) && size.length === 1 ? rate * (1 - sites / size[0]) : rate,
    );
  }
  return measuredRates.get(problem)!;
}

/** How fast an amplitude falls with the distance. Only independent fields have a formula for that. */
export function decayRate(problem: Problem): number {
  const disorder = Math.hypot(effectiveDisorder(problem), 6 * localizingTilt(problem));
  const ratio = disorder / Math.abs(scalesOf(problem).hopping || 1e-30);
  const usual = Math.log1p((ratio / Math.E) ** 2) / 2 - 0.65 * (shapeOf(problem).dimension - 1);
  const isIndependent = problem.potential !== undefined && POTENTIALS[problem.potential].deviation !== undefined;
  const measured = isIndependent || siteCount(problem) <= ALWAYS_CHEAP ? Infinity : measuredRate(problem);
  return Math.max(SLOWEST_RATE, Math.min(usual, measured) / widening(problem));
}

/** The mean rate at which an amplitude falls by e^-depth. Long hops reach r in one step, with the factor r^-α. */
function tailRate(problem: Problem, rate: number, depth: number): number {
  const { hoppingExponent } = problem;
  if (hoppingExponent === undefined || depth <= rate) return rate;
  const longest = Math.min(rangeOf(problem, "hopping"), Math.exp((depth - rate) / Math.max(0.1, hoppingExponent)));
  return Math.min(rate, (rate + hoppingExponent * Math.log(longest)) / longest);
}

export function spreadOf(problem: Problem): Spread {
  const { interaction } = scalesOf(problem);
  const sites = siteCount(problem);
  const rate = decayRate(problem);
  const { size, dimension } = shapeOf(problem);
  const within = (depth: number): number => sitesWithin(size, dimension, depth, tailRate(problem, rate, depth));
  // Amplitudes end at e^-34.5, and their products at e^-69; with no tolerance, chains of them tie orbitals still further.
  const support = within(34.5);
  const digits = Math.min(160, -Math.log(problem.tolerance));
  const local = within(
    Math.min(69, (Math.log(Math.abs(interaction) * latestTime(problem.times) + 1e-300) + 0.8 * digits) / 2),
  );
  const ranged = interaction === 0 ? 0 : Math.min(sites, partnerCount(problem));
  return {
    support,
    hops: within(Math.min(69, digits / 2 + 2)),
    dephased: Math.max(local, ranged),
    tied: within(digits / 4 + 1),
  };
}

function orbitalSeconds(problem: Problem, { support }: Spread): number {
  const sites = siteCount(problem);
  const dimension = shapeOf(problem).dimension;
  const dense = 5e-5 + 1e-7 * sites ** 2 + 3e-10 * sites ** 3;
  const patched = sites * (dimension === 1 ? 1.4e-6 * support + 5e-9 * support ** 2 : 2.5e-9 * support ** 2);
  const isDense = sites <= ALWAYS_DENSE || (sites <= DENSE_LIMIT && (dimension === 3 || 3 * support > sites));
  return (problem.basis === "hartree-fock" ? (isDense ? 20 : 8) : 1) * (isDense ? dense : patched);
}

function couplingSeconds(problem: Problem, { support }: Spread, dephased: number): number {
  const partners = partnerCount(problem);
  return siteCount(problem) * 8e-10 * support *
    (dephased + Math.min(dephased, support) * Math.min(partners, support) / 2 + 2 * partners);
}

export function hasFreeParticles(problem: Problem): boolean {
  return scalesOf(problem).interaction === 0 && isUnitary(protocolOf(problem)) &&
    initialStateOf(problem).kind === "configuration";
}

/** The average over all times is read off the orbitals, and `orbitalCost` prices the many-body state of the entropies. */
const WITHOUT_STAGE = {
  averageDensity: (): Stages => ({}),
  entropy: (): Stages => ({}),
  numberEntropy: (): Stages => ({}),
  numberDistribution: (): Stages => ({}),
};

/** For free particles: the cheaper of products and terms. */
function freeStageOf(problem: Problem, question: LbitQuestion, { support, hops }: Spread): Stages {
  const sites = siteCount(problem);
  const times = timeCount(problem.times);
  const cheaper = (ofTerms: Stage, rows: number): Stages => {
    const byProducts = sites > DENSE_LIMIT ? Infinity : productSeconds(sites, times, rows);
    const byTerms = termSeconds(sites, times, rows, Math.min(support, 2 * hops), hops);
    return byProducts < byTerms ? { "free products": byProducts } : { [ofTerms]: byTerms };
  };
  return byKind<Stages, LbitQuestion>(question, {
    density: () => cheaper("density", 0),
    spin: () => cheaper("density", 0),
    covariance: (asked) => cheaper("covariance", covarianceTerms(problem, asked).sites),
    siteCovariance: () => cheaper("site covariance", 1),
    coherence: () => ({ coherence: termSeconds(Math.min(sites, 2 * hops), times, 0, support, 2 * hops) }),
    ...WITHOUT_STAGE,
  });
}

/** With an interaction or a bath: the determinants. */
function stageOf(problem: Problem, question: LbitQuestion, { hops, dephased, tied }: Spread): Stages {
  const sites = siteCount(problem);
  const times = timeCount(problem.times);
  const dimension = shapeOf(problem).dimension;
  const lanes = Math.ceil(times / 32) / 2 + times / 54;
  const elimination = lanes * (dephased + 4) * tied ** 3;
  const perSite = elimination * Math.min(sites, 1.5 * dephased + hops) / dimension ** 6;
  // No hop costs more than a dense elimination of the whole lattice, four times at once.
  const dense = sites * hops / 2 * (1e-6 + 1e-9 * Math.ceil(times / 4) * sites ** 3);
  const densities: Stages = initialStateOf(problem).kind === "superposition"
    ? { superposition: sites * hops * (dephased + 4) * times * 1.5e-8 / dimension ** 2 }
    : { density: Math.min(dense, 2e-8 * sites * elimination * (tied / hops) ** 0.7 / dimension ** 2.3) };
  return byKind<Stages, LbitQuestion>(question, {
    density: () => densities,
    spin: () => densities,
    coherence: () => ({ coherence: secondsOf(densities) * Math.min(1, 2 * hops / sites) }),
    covariance: (asked) => ({ covariance: perSite * (8e-9 * covarianceTerms(problem, asked).sites * hops ** 0.35) }),
    siteCovariance: () => ({ "site covariance": perSite * (6e-8 * hops ** 0.85) }),
    ...WITHOUT_STAGE,
  });
}

/** The orbitals and J, which exist twice or three times over while they are gathered, sorted and shared. */
function basisBytes(problem: Problem, { support }: Spread, dephased: number): number {
  const sites = siteCount(problem);
  const dense = sites <= DENSE_LIMIT ? 30 * Math.min(sites, 3 * support) ** 2 : 0;
  return dense + sites * (1500 + 50 * support + 40 * dephased + 12 * partnerCount(problem));
}

/** Of the answers that come from the orbitals of the whole lattice. */
export function orbitalCost(problem: Problem, questions: LbitQuestion[]): Cost {
  const spread = spreadOf(problem);
  const sites = siteCount(problem);
  const times = timeCount(problem.times);
  const couplings = hasFreeParticles(problem) ? 0 : couplingSeconds(problem, spread, spread.dephased);
  const added = protocolCost(problem, spread.support, couplings);
  const stages = addedStages(
    { orbitals: orbitalSeconds(problem, spread), couplings },
    added.stages,
    ...questions.map((question) => (hasFreeParticles(problem) ? freeStageOf : stageOf)(problem, question, spread)),
  );
  let seconds = secondsOf(stages);
  let bytes = basisBytes(problem, spread, spread.dephased) + added.bytes + 24 * sites * times;
  // The phases of one tile and its surroundings, and the entries of one elimination.
  bytes += 24 * Math.min(32, times + 3) * spread.dephased * (Math.min(sites, 1000) + spread.tied);
  const regions = regionsOf(questions).length;
  if (regions > 0) {
    const extent = typicalExtent(problem);
    const evolution = effectivePrice(extent, times);
    const state = together(evolution, answerPrice(extent, questions.filter(isAboutRegion), times));
    seconds += state.seconds + (regions - 1) * evolution.seconds;
    bytes += state.bytes;
  }
  // A few thousand sites make only a few tiles.
  return { seconds, bytes, stages, divisible: sites > 4096 ? "finely" : sites > 512 ? "coarsely" : "no" };
}

/** The cost of looking at all the couplings of a realisation, the number of them, and the time to count resonances. */
export function inspectionCost(
  problem: Problem,
): { seconds: number; bytes: number; pairs: number; statisticsSeconds: number } {
  const spread = spreadOf(problem);
  const sites = siteCount(problem);
  const { support } = spread;
  const coupled = Math.min(sites, Math.max(2 ** shapeOf(problem).dimension * support, partnerCount(problem)));
  const seconds = couplingSeconds(problem, spread, coupled);
  const added = protocolCost({ ...problem, dephasing: 0 }, support, seconds);
  return {
    seconds: orbitalSeconds(problem, spread) + seconds + secondsOf(added.stages),
    bytes: basisBytes(problem, spread, 3 * coupled) + added.bytes,
    pairs: sites * coupled / 2,
    statisticsSeconds: sites * coupled * support * (1e-8 + 1.5e-9 * support),
  };
}
