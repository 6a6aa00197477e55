/** The answer to each kind of question, from the many-body state. */
import { applyMatrix, transitionsOf } from "../../fock/matrix.ts";
import { schmidtWeights } from "../../fock/schmidt.ts";
import type { SectorSpace } from "../../fock/sector_space.ts";
import { entropyOf } from "../../linalg/entropy.ts";
import {
  byKind,
  CHANGE_COUNT,
  MOST_CHANGE,
  type Question,
  regionsOf,
  sameArgument,
  scaledCovariance,
  type StateQuestion,
} from "../../questions/questions.ts";
import { checkpoint } from "../../support/checkpoint.ts";
import { dot } from "../../support/sparse.ts";
import { once } from "../../support/tasks.ts";
import { capacityOf } from "../../system/site.ts";
import { asConfiguration } from "../../system/state.ts";
import type { Evolution, Snapshot } from "./evolution.ts";
import { siteExpectations } from "./site_operators.ts";

/** A snapshot, and what several questions may want of it. Each part is computed at its first use. */
interface Instant extends Snapshot {
  schmidtWeights(region: Uint8Array): Float64Array;
  /** A number for each configuration, to overwrite. */
  scratch(): Float64Array;
}

/** Writes p(s) (X(s) - <X>) into `weights`. */
function centred(p: Float64Array, values: Float64Array, weights: Float64Array): Float64Array {
  const mean = dot(p, values);
  for (let s = 0; s < p.length; s++) weights[s] = p[s] * (values[s] - mean);
  return weights;
}

/** What a question adds to its answer at one time; null if it does not depend on the time. */
type Reading = ((now: Instant) => ArrayLike<number>) | null;

function readingOf({ space, state }: Evolution, question: StateQuestion): Reading {
  const { isSpinful } = space.site;
  const mostOnSite = capacityOf(space.site);
  function density(now: Instant): Float64Array {
    const n = space.onSites(now.probabilities());
    // Rounding may take the sum of the probabilities past 1.
    for (let site = 0; site < n.length; site++) n[site] = Math.min(mostOnSite, n[site]);
    return n;
  }
  return byKind<Reading, StateQuestion>(question, {
    density: () => density,
    spin: () => (now) =>
      isSpinful ? space.onSites(now.probabilities(), -1).map((m) => m / 2) : density(now).map((n) => n - 0.5),
    doublons: () => (now) => (space as SectorSpace).pairsOnSites(now.probabilities()),
    coherence: (question) => (now) => siteExpectations(space, question, now),
    transverse: (question) => (now) => siteExpectations(space, question, now),
    averageDensity: () => null,
    siteCovariance({ origin }) {
      const values = space.valuesOf(new Float64Array(space.sites).fill(1, origin, origin + 1));
      return (now) => space.onSites(centred(now.probabilities(), values, now.scratch()));
    },
    covariance(question) {
      const x = space.valuesOf(question.x);
      const y = question.y === question.x ? x : space.valuesOf(question.y);
      return (now) => [scaledCovariance(question, dot(centred(now.probabilities(), x, now.scratch()), y))];
    },
    expectation({ operator }) {
      const matrix = transitionsOf(operator, space);
      // The real part of <ψ|χ> is the dot product of their real and imaginary parts.
      return ({ psi }) => [dot(psi!, applyMatrix(matrix, psi!))];
    },
    entropy: ({ region, order }) => (now) => [entropyOf(now.schmidtWeights(region), order)],
    numberEntropy({ region }) {
      const counts = space.valuesOf(Float64Array.from(region));
      return (now) => {
        const p = new Float64Array(space.mostParticles + 1);
        now.probabilities().forEach((weight, s) => p[counts[s]] += weight);
        return [entropyOf(p, 1)];
      };
    },
    numberDistribution({ region }) {
      const counts = space.valuesOf(Float64Array.from(region));
      const least = counts[space.indexOf(asConfiguration(state))] - MOST_CHANGE;
      return (now) => {
        const p = new Float64Array(CHANGE_COUNT);
        now.probabilities().forEach((weight, s) => {
          if (counts[s] >= least && counts[s] - least < CHANGE_COUNT) p[counts[s] - least] += weight;
        });
        p[MOST_CHANGE] -= 1;
        return p;
      };
    },
  });
}

/** Answers some questions about the state in one pass over some rising times. */
export function answersFrom(evolution: Evolution, times: number[], questions: Question[]): Float64Array[] {
  const { space } = evolution;
  const regions = regionsOf(questions);
  const blocks = regions.map((region) => once(() => space.schmidtBlocks(region)));
  const readings = questions.map((question) => readingOf(evolution, question as StateQuestion));
  const answers = readings.map((reading) => reading ? null : space.onSites(evolution.averageProbabilities!()));
  if (!answers.includes(null)) return answers as Float64Array[];
  const scratch = once(() => new Float64Array(space.dimension));
  let t = 0;
  evolution.eachSnapshot(times, (snapshot) => {
    checkpoint();
    const weights = blocks.map((own) => once(() => schmidtWeights(own(), snapshot.psi!)));
    const now: Instant = {
      ...snapshot,
      scratch,
      schmidtWeights: (region) => weights[regions.findIndex((other) => sameArgument(region, other))](),
    };
    readings.forEach((reading, k) => {
      const row = reading?.(now);
      if (row) (answers[k] ??= new Float64Array(times.length * row.length)).set(row, t * row.length);
    });
    t++;
  });
  return answers as Float64Array[];
}
