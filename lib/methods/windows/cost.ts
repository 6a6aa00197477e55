/** The time and memory of a sum over windows, from a sample of them. */
import { type Content, contentOf, type Start, startOf, stateCount } from "../../fock/content.ts";
import { dimensionOf, partnerCount, siteCount } from "../../lattice/box.ts";
import { clipped, type Window, windowAt, windowCount } from "../../lattice/windows.ts";
import type { Problem } from "../../model/problem.ts";
import { isRandomState } from "../../model/states/table.ts";
import { risingTimes } from "../../model/times.ts";
import { withinWindow } from "../../questions/additive.ts";
import { isAboutState, type Question } from "../../questions/questions.ts";
import { type Price, together } from "../../solvers/cost.ts";
import { type Extent, typicalExtent } from "../../solvers/exact/algorithms/extent.ts";
import { answerPrice, effectivePrice } from "../../solvers/exact/algorithms/prices.ts";
import { evolutionPrice } from "../../solvers/exact/algorithms/table.ts";
import { hasTwoStates } from "../../system/site.ts";
import { hasFixedNumber } from "../../system/system.ts";
import { correlatorPrice, sectorExtents } from "../exact.ts";

const SAMPLE = 256;
/** Multiples of this spread a sample evenly, and in step with no pattern of the lattice. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** To list a window's sites, and for each site and partner to cut it out. */
const LISTING_SECONDS = 3e-6;
const CUTTING_SECONDS = 4e-6;
/** The Hartree-Fock iteration finds a window's orbitals about this many times. */
const ITERATIONS = 40;

/** Up to this many windows are all looked at. Of more a sample will do, unless the initial state is written out. */
const MOST_SEARCHED = 4096;

/** Window number k of some that are spread evenly over all. */
function sampledWindow(problem: Problem, lengths: number[], k: number, sampled: number): Window {
  const count = windowCount(problem, lengths);
  return windowAt(problem, lengths, count === sampled ? k : Math.floor(count * (k * GOLDEN % 1)));
}

/** The content of the window with the most states, where a site has more than two. */
function richestContent(problem: Problem, lengths: number[], start: Start, counts: number[]): Content {
  const sites = siteCount({ size: clipped(problem, lengths) });
  if (isRandomState(problem)) {
    // Some realisation puts a particle on every site of a window.
    return { site: start.site, counts: counts.map((all, k) => Math.min(all, Math.ceil((sites - k) / counts.length))) };
  }
  const count = windowCount(problem, lengths);
  const searched = problem.initial.length >= siteCount(problem) ? count : Math.min(count, MOST_SEARCHED);
  const found = new Map<string, Content>();
  for (let k = 0; k < searched; k++) {
    const own = contentOf(start, sampledWindow(problem, lengths, k, searched).sites);
    found.set(String(own.counts), own);
  }
  return [...found.values()].reduce((a, b) => stateCount(b, sites) > stateCount(a, sites) ? b : a);
}

/** The largest many-body problem that a window can hold. With two states on a site, that is the nearest to half filling. */
export function fullestWindow(problem: Problem, lengths: number[]): Extent {
  const size = clipped(problem, lengths);
  const start = startOf(problem);
  const whole = contentOf(start);
  if (!whole.counts) return typicalExtent(problem, size);
  if (!hasTwoStates(start.site)) {
    return typicalExtent(problem, size, richestContent(problem, lengths, start, whole.counts));
  }
  const sites = siteCount({ size });
  const [particles] = whole.counts;
  const fewest = particles - (siteCount(problem) - sites);
  return typicalExtent(problem, size, { ...whole, counts: [Math.max(fewest, Math.min(particles, sites >> 1))] });
}

/** `subtracts` tells whether each window is also evolved under its H_eff. */
export function windowsPrice(problem: Problem, lengths: number[], questions: Question[], subtracts: boolean): Price {
  const times = risingTimes(problem.times);
  const start = startOf(problem);
  const isNumberFixed = hasFixedNumber(start.state, start.hamiltonian.otherTerms);
  const partners = Math.max(partnerCount(problem), partnerCount(problem, "hopping"));
  // Windows that correct H_eff are sampled at the same times as it is.
  const averageShare = subtracts ? undefined : problem.timeAverage;
  const known = new Map<string, Price>();
  const priceOf = (size: number[], content: Content, asked: Question[]): Price => {
    const name = `${size} ${content.counts} ${asked.map(({ kind }) => kind)}`;
    if (known.has(name)) return known.get(name)!;
    const extents = sectorExtents(problem, size, content, start);
    const extent = extents[extents.length >> 1];
    const ofState = asked.filter(isAboutState);
    const answers = answerPrice(extent, ofState, times.length);
    const correlators = correlatorPrice(problem, extents, asked, averageShare);
    const cutting = { seconds: CUTTING_SECONDS * extent.sites * (5 + partners / 20), bytes: 0 };
    const orbitals = { seconds: (problem.basis === "anderson" ? 1 : ITERATIONS) * 1e-5 * extent.sites, bytes: 0 };
    const evolution = evolutionPrice(extent, times, ofState, { mayBeRough: true, averageShare });
    const more = subtracts ? [orbitals, effectivePrice(extent, times.length), answers] : [];
    return known.set(name, together(cutting, evolution, answers, correlators, ...more)).get(name)!;
  };

  const count = windowCount(problem, lengths);
  const sampled = Math.min(count, SAMPLE);
  let seconds = count * LISTING_SECONDS;
  let bytes = 0;
  for (let k = 0; k < sampled; k++) {
    const { size, sites } = sampledWindow(problem, lengths, k, sampled);
    const asked = questions.map((question) => withinWindow(question, sites, isNumberFixed)).filter((question) =>
      question !== null
    );
    if (asked.length === 0) continue;
    const price = priceOf(size, contentOf(start, sites), asked);
    seconds += price.seconds * count / sampled;
    bytes = Math.max(bytes, price.bytes);
  }
  if (count === sampled) return { seconds, bytes };
  // The sample can miss the few windows around one site or one cut.
  const size = clipped(problem, lengths);
  const { sites } = windowAt(problem, lengths, 0);
  const local = questions.map((asked) =>
    asked.kind === "otoc" ? { ...asked, wanted: new Uint8Array(sites.length).fill(1) } : asked
  );
  const one = priceOf(size, fullestWindow(problem, lengths).content, local);
  const around = siteCount({ size }) * dimensionOf(problem);
  return { seconds: Math.max(seconds, around * one.seconds), bytes: Math.max(bytes, one.bytes) };
}
