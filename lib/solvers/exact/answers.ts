/** The answer to each kind of question, from a state vector. */
import { Bipartition } from "../../fock/schmidt.ts";
import { byKind, type Question, regionsOf, sameArgument, withSign } from "../../questions/questions.ts";
import { checkpoint } from "../../support/checkpoint.ts";
import { dot } from "../../support/sparse.ts";
import { once } from "../../support/tasks.ts";
import { type Evolution, sitesOfModes, type Space } from "./evolution.ts";

/** What is known of ψ at one time. Each part is computed at its first use. */
interface Snapshot {
  probabilities(): Float64Array;
  schmidtWeights(region: Uint8Array): Float64Array;
  /** A number for each state, to overwrite. */
  scratch(): Float64Array;
}

/** Σ_s weight(s) n_i(s) on each site. A particle of spin down counts as `down`. */
function onSites(space: Space, weights: Float64Array, down = 1): Float64Array {
  const { basis, factors: [{ modes: sites }] } = space;
  const total = new Float64Array(basis.modes);
  for (let s = 0; s < basis.dimension; s++) {
    for (let k = 0; k < basis.particles; k++) total[basis.mode(s, k)] += weights[s];
  }
  const bySite = new Float64Array(sites);
  sitesOfModes(space).forEach((site, mode) => bySite[site] += mode < sites ? total[mode] : down * total[mode]);
  return bySite;
}

/** X(s) = Σ_i x_i n_i(s) in each state. */
export function valuesOf(space: Space, x: Float64Array): Float64Array {
  const { basis } = space;
  const ofMode = Float64Array.from(sitesOfModes(space), (site) => x[site]);
  const values = new Float64Array(basis.dimension);
  for (let s = 0; s < basis.dimension; s++) {
    for (let k = 0; k < basis.particles; k++) values[s] += ofMode[basis.mode(s, k)];
  }
  return values;
}

/** Writes p(s) (X(s) - <X>) into `weights`. */
function centred(p: Float64Array, values: Float64Array, weights: Float64Array): Float64Array {
  const mean = dot(p, values);
  for (let s = 0; s < p.length; s++) weights[s] = p[s] * (values[s] - mean);
  return weights;
}

/** Writes |ψ(s)|² into `p`. */
function probabilitiesOf(psi: Float64Array, p: Float64Array): Float64Array {
  for (let s = 0; s < p.length; s++) p[s] = psi[2 * s] * psi[2 * s] + psi[2 * s + 1] * psi[2 * s + 1];
  return p;
}

/** -Σ p ln p for order 1, and -ln Σ p² for order 2. */
export function entropyOf(weights: Float64Array, order: 1 | 2): number {
  if (order === 2) return Math.max(0, -Math.log(dot(weights, weights)));
  return weights.reduce((sum, p) => p > 0 && p < 1 ? sum - p * Math.log(p) : sum, 0);
}

/** What a question adds to its answer at one time; null if it does not depend on the time. */
type Reading = ((now: Snapshot) => ArrayLike<number>) | null;

function readingOf(space: Space, question: Question): Reading {
  const { factors } = space;
  const density = (now: Snapshot): Float64Array =>
    onSites(space, now.probabilities()).map((n) => Math.min(factors.length * factors[0].mostInMode, n));
  return byKind<Reading>(question, {
    density: () => density,
    spin: () => (now) =>
      factors.length > 1 ? onSites(space, now.probabilities(), -1).map((m) => m / 2) : density(now).map((n) => n - 0.5),
    averageDensity: () => null,
    siteCovariance({ origin }) {
      const values = valuesOf(space, new Float64Array(space.basis.modes).fill(1, origin, origin + 1));
      return (now) => onSites(space, centred(now.probabilities(), values, now.scratch()));
    },
    covariance(question) {
      const x = valuesOf(space, question.x);
      const y = question.y === question.x ? x : valuesOf(space, question.y);
      return (now) => [withSign(question, dot(centred(now.probabilities(), x, now.scratch()), y))];
    },
    entropy: ({ region, order }) => (now) => [entropyOf(now.schmidtWeights(region), order)],
    numberEntropy({ region }) {
      const counts = valuesOf(space, Float64Array.from(region));
      return (now) => {
        const p = new Float64Array(space.basis.particles + 1);
        now.probabilities().forEach((weight, s) => p[counts[s]] += weight);
        return [entropyOf(p, 1)];
      };
    },
  });
}

/** Answers some questions in one pass over the times. */
export function answersFrom(evolution: Evolution, questions: Question[]): Float64Array[] {
  const { space, times } = evolution;
  const regions = regionsOf(questions);
  const cuts = regions.map((region) =>
    once(() => new Bipartition(space.factors, sitesOfModes(space).slice(0, region.length).map((site) => region[site])))
  );
  const readings = questions.map((question) => readingOf(space, question));
  const answers = readings.map((reading) => reading ? null : onSites(space, evolution.averageProbabilities!()));
  // All times share these, since a large state would otherwise leave gigabytes to the garbage collector.
  const [probabilities, scratch] = [0, 1].map(() => once(() => new Float64Array(space.basis.dimension)));
  let t = 0;
  evolution.eachState((psi) => {
    checkpoint();
    const weights = cuts.map((cut) => once(() => cut().weights(psi)));
    const now: Snapshot = {
      probabilities: once(() => probabilitiesOf(psi, probabilities())),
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
