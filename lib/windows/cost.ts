/** The time and memory of a sum over windows, from a sample of them. */
import { answerPrice, cheaper, effectivePrice, type Price, reducedPrice, seriesPrice, together } from "../fock/cost.ts";
import { type Extent, typicalExtent } from "../fock/extent.ts";
import { dimensionOf, partnerCount, siteCount } from "../model/lattice.ts";
import type { Problem } from "../model/problem.ts";
import type { Question } from "../model/questions.ts";
import { initialOccupation, particleCount } from "../model/states/table.ts";
import { risingTimes } from "../model/times.ts";
import { withinWindow } from "./questions.ts";
import { clipped, windowAt, windowCount } from "./windows.ts";

const SAMPLE = 256;
/** Multiples of this spread a sample evenly, and in step with no pattern of the lattice. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** To list a window's sites, and for each site and partner to cut it out. */
const LISTING_SECONDS = 3e-6;
const CUTTING_SECONDS = 4e-6;
/** The Hartree-Fock iteration finds a window's orbitals about this many times. */
const ITERATIONS = 40;

/** The largest many-body problem that a window can hold: as near to half filling as the lattice's particles allow. */
export function fullestWindow(problem: Problem, lengths: number[]): Extent {
  const size = clipped(problem, lengths);
  const sites = siteCount({ size });
  const particles = particleCount(initialOccupation(problem, 0)!);
  const fewest = particles - (siteCount(problem) - sites);
  return typicalExtent(problem, size, Math.max(fewest, Math.min(particles, sites >> 1)));
}

/** `subtracts` tells whether each window is also evolved under its H_eff. */
export function windowsPrice(problem: Problem, lengths: number[], questions: Question[], subtracts: boolean): Price {
  const times = risingTimes(problem.times);
  const occupation = initialOccupation(problem, 0)!;
  const known = new Map<string, Price>();
  const priceOf = (size: number[], particles: number, asked: Question[]): Price => {
    const name = `${size} ${particles} ${asked.map(({ kind }) => kind)}`;
    if (known.has(name)) return known.get(name)!;
    const extent = typicalExtent(problem, size, particles);
    const answers = answerPrice(extent, asked, times.length);
    const cutting = { seconds: CUTTING_SECONDS * extent.sites * (5 + partnerCount(problem) / 20), bytes: 0 };
    const orbitals = { seconds: (problem.basis === "anderson" ? 1 : ITERATIONS) * 1e-5 * extent.sites, bytes: 0 };
    const evolution = cheaper(seriesPrice(extent, times), reducedPrice(extent, times.length));
    const more = subtracts ? [orbitals, effectivePrice(extent, times.length), answers] : [];
    return known.set(name, together(cutting, evolution, answers, ...more)).get(name)!;
  };

  const count = windowCount(problem, lengths);
  const sampled = Math.min(count, SAMPLE);
  let seconds = count * LISTING_SECONDS;
  let bytes = 0;
  for (let k = 0; k < sampled; k++) {
    const { size, sites } = windowAt(problem, lengths, count === sampled ? k : Math.floor(count * (k * GOLDEN % 1)));
    const asked = questions.map((question) => withinWindow(question, sites)).filter((question) => question !== null);
    if (asked.length === 0) continue;
    const price = priceOf(size, sites.reduce((sum, site) => sum + occupation[site], 0), asked);
    seconds += price.seconds * count / sampled;
    bytes = Math.max(bytes, price.bytes);
  }
  if (count === sampled) return { seconds, bytes };
  // The sample can miss the few windows around one site or one cut.
  const size = clipped(problem, lengths);
  const one = priceOf(size, fullestWindow(problem, lengths).particles, questions);
  const around = siteCount({ size }) * dimensionOf(problem);
  return { seconds: Math.max(seconds, around * one.seconds), bytes: Math.max(bytes, one.bytes) };
}
