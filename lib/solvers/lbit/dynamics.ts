/** The answer to each kind of question under H_eff = Σ_l ε_l I_l + Σ_{l<m} J_lm I_l I_m (2), from the orbitals. */
import { BATH_SHARE, MOST_INDEPENDENT, NEGLIGIBLE, NEGLIGIBLE_ANGLE } from "../../kernel/truncation.ts";
import type { Lattice } from "../../lattice/geometry.ts";
import {
  byKind,
  type CoherenceQuestion,
  isAboutRegion,
  type Question,
  type RegionQuestion,
  sameArgument,
  scaledCovariance,
} from "../../questions/questions.ts";
import { Accumulator, rowOf } from "../../support/sparse.ts";
import { type Executor, inParts, once } from "../../support/tasks.ts";
import { interacts } from "../../system/hamiltonian.ts";
import { coherentUntil, dephasingOf } from "../../system/protocol.ts";
import { lbitOccupationIn } from "../../system/state.ts";
import { isFree, occupationOf } from "../../system/system.ts";
import { joinSiteParts, type SitePart, spreadOverSites } from "../site_parts.ts";
import { type Basis, couplingsOf, tilesOf } from "./basis.ts";
import { type CovarianceTerms, covarianceTerms, type LbitQuestion } from "./division.ts";
import { densityShare, orbitalShare } from "./terms/error_budget.ts";
import type { EffectiveModel } from "./terms/neighbourhood.ts";
import { densityTask } from "./terms/one_point.ts";

const loadBath = once(() => import("./bath.ts"));
const loadCoherence = once(() => import("./terms/coherence.ts"));
const loadProducts = once(() => import("./free/products.ts"));
const loadSuperposition = once(() => import("./superposition.ts"));
const loadTwoPoint = once(() => import("./terms/two_point.ts"));
const loadVector = once(() => import("./vector/propagator.ts"));

/**
 * Σ_{l, m in one level} φ_l(i) φ_m(i) G_lm (20), the part of the density that does not oscillate. Each orbital is a level
 * of its own, unless `gap` joins those of equal energy.
 */
function steadyDensity({ energies, vectors, system }: Basis, gap: number): Float64Array {
  const density = new Float64Array(energies.length);
  const phi = new Accumulator(energies.length);
  if (system.state.kind === "superposition") return density.fill(0.5);
  const occupation = occupationOf(system);
  const order = gap < 0 ? [...energies.keys()] : [...energies.keys()].sort((a, b) => energies[a] - energies[b]);
  order.forEach((l, rank) => {
    phi.clear();
    phi.addRow(rowOf(vectors, l));
    for (let next = rank; next === rank || Math.abs(energies[order[next]] - energies[l]) <= gap; next++) {
      const { index, value } = rowOf(vectors, order[next]);
      let overlap = 0;
      for (let k = 0; k < index.length; k++) overlap += occupation[index[k]] * value[k] * phi.values[index[k]];
      if (next > rank) overlap *= 2;
      for (let k = 0; k < index.length; k++) density[index[k]] += overlap * value[k] * phi.values[index[k]];
    }
  });
  return density;
}

/** Adds to a density, without the error that would take it out of [0, 1]. */
function addWithin01(density: Float64Array, added: Float64Array): void {
  for (let k = 0; k < added.length; k++) density[k] = Math.min(1, Math.max(0, density[k] + added[k]));
}

/** One realisation at some rising times. */
class EffectiveDynamics {
  readonly #steady = once(() => steadyDensity(this.basis, -1));

  readonly #model = once(async (): Promise<EffectiveModel> => {
    const { basis, tolerance } = this;
    const { energies, vectors, onSite, system } = basis;
    const floor = NEGLIGIBLE_ANGLE * tolerance / Math.max(1e-300, this.#coherentTimes().at(-1)!);
    const couplings = await couplingsOf(basis, floor, this.executor);
    const occupation = Float64Array.from(system.state.kind === "superposition" ? [] : occupationOf(system));
    return { energies, vectors, onSite, couplings, occupation, tolerance };
  });

  constructor(
    readonly basis: Basis,
    readonly times: number[],
    readonly tolerance: number,
    readonly executor: Executor,
  ) {}

  /** The first times, at which a bath has left something of the coherences between orbitals. Without one, all. */
  #coherentTimes(): number[] {
    const last = coherentUntil(this.basis.system.protocol, Math.max(1e-18, BATH_SHARE * this.tolerance));
    return this.times.filter((time) => time <= last);
  }

  /** 2 Σ_{l<m} φ_l(i) φ_m(i) Re <η†_l η_m>, at all times. */
  async #coherentDensity(): Promise<Float64Array> {
    const { basis, tolerance } = this;
    const { state, protocol } = basis.system;
    const dephasing = dephasingOf(protocol);
    const sites = basis.energies.length;
    const times = this.#coherentTimes();
    if (times.length === 0) return new Float64Array(sites * this.times.length);
    const context = { model: await this.#model(), times, budget: tolerance * densityShare(basis), dephasing };
    const task = state.kind === "superposition" ? (await loadSuperposition()).superpositionTask : densityTask;
    const parts = await this.executor.map(task, context, tilesOf(basis, 1024));
    return joinSiteParts(parts, sites, times.length, this.times.length);
  }

  /** The tiles that hold an orbital with weight on the support of x, cut down to those orbitals. */
  #tilesOn(x: Float64Array): Int32Array[] {
    const touches = (l: number): boolean => {
      const { index, value } = rowOf(this.basis.vectors, l);
      return index.some((site, k) => Math.abs(x[site] * value[k]) > NEGLIGIBLE * this.tolerance);
    };
    return tilesOf(this.basis, 256).map((tile) => tile.filter(touches)).filter((tile) => tile.length > 0);
  }

  /** Null unless nothing interacts, and matrix products are cheaper than the terms. */
  async #byProducts(x: Float64Array | null): Promise<Float64Array | null> {
    if (!isFree(this.basis.system)) return null;
    return await (await loadProducts()).byProducts(this.basis, this.times, this.tolerance, x, this.executor);
  }

  /** <n_i> = Σ_l φ_l(i)² <I_l> + 2 Σ_{l<m} φ_l(i) φ_m(i) Re <η†_l η_m> (15) */
  async density(): Promise<Float64Array> {
    const { basis, times } = this;
    const free = await this.#byProducts(null);
    if (free) return free.map((n) => Math.min(1, n));
    const density = await this.#coherentDensity();
    const rest = basis.system.protocol.kind === "bath"
      ? (await loadBath()).relaxedDensity(basis, times, this.tolerance)
      : this.#steady();
    for (let first = 0; first < density.length; first += rest.length) addWithin01(density.subarray(first), rest);
    return density;
  }

  /** Over infinite time each hop averages to 0, unless its two orbitals have one energy and nothing dephases them. */
  averageDensity(): Float64Array {
    const { degenerate, energies, system } = this.basis;
    // Without interaction a hop inside a degenerate level never dephases. With it, the run's warning has to do.
    const frozen = degenerate && !interacts(system.hamiltonian);
    const scale = energies.reduce((most, energy) => Math.max(most, Math.abs(energy)), 0);
    return frozen ? steadyDensity(this.basis, 1e-12 * scale) : this.#steady();
  }

  /** Σ_l φ_l(o) φ_l(i) <I_l>, the terms of (62) with l = m. */
  async #steadyCoherence(origin: number): Promise<SitePart> {
    const { basis, times } = this;
    const { vectors, system: { protocol, state } } = basis;
    const relaxed = protocol.kind === "bath" && (await loadBath()).relaxedOccupations(basis, times, this.tolerance);
    const seriesOf = (l: number): Float64Array => {
      if (!relaxed) return new Float64Array(times.length).fill(lbitOccupationIn(state, rowOf(vectors, l)));
      const place = relaxed.order.indexOf(l);
      return Float64Array.from(relaxed.lbitOccupations, (occupations) => occupations[place]);
    };
    const { index, value } = rowOf(basis.onSite, origin);
    const weighted = new Map(Array.from(index, (l, k) => [l, seriesOf(l).map((occupation) => value[k] * occupation)]));
    return spreadOverSites(vectors, weighted, times.length);
  }

  /** <c†_o c_i> = Σ_lm φ_l(o) φ_m(i) <η†_l η_m> (62) */
  async coherence({ origin, part }: CoherenceQuestion): Promise<Float64Array> {
    const { basis, tolerance } = this;
    const sites = basis.energies.length;
    const steady = joinSiteParts(part === "re" ? [await this.#steadyCoherence(origin)] : [], sites, this.times.length);
    const times = this.#coherentTimes();
    if (times.length === 0) return steady;
    const { index, value } = rowOf(basis.onSite, origin);
    const count = value.filter((amplitude) => Math.abs(amplitude) > NEGLIGIBLE * tolerance).length;
    const sources = Array.from(index.subarray(0, count), (l, k) => ({ l, amplitude: value[k], share: 1 / count }));
    const dephasing = dephasingOf(basis.system.protocol);
    const context = { model: await this.#model(), times, budget: tolerance * densityShare(basis), dephasing, part };
    const parts = await this.executor.map((await loadCoherence()).coherenceTask, context, inParts(sources, 64));
    return joinSiteParts(parts, sites, times.length, this.times.length).map((hops, k) => hops + steady[k]);
  }

  /** The covariance (16) of X = n_origin with the density of each site in turn. */
  async siteCovariance(origin: number): Promise<Float64Array> {
    const { basis, times } = this;
    const sites = basis.energies.length;
    const x = new Float64Array(sites).fill(1, origin, origin + 1);
    const free = await this.#byProducts(x);
    if (free) return free;
    const budget = this.tolerance * orbitalShare(basis, MOST_INDEPENDENT);
    const context = { model: await this.#model(), times, x, y: null, symmetric: false, budget };
    const { siteCovarianceTask } = await loadTwoPoint();
    return joinSiteParts(await this.executor.map(siteCovarianceTask, context, this.#tilesOn(x)), sites, times.length);
  }

  /** Cov(X, Y) = Σ_{l≤m} Σ_{n≤k} X_lm Y_nk Cov(Ê_lm, Ê_nk) (16), at each time. */
  async covariance({ x, y, sites, allowance }: CovarianceTerms, halfSpans?: number[]): Promise<Float64Array> {
    const free = await this.#byProducts(x);
    if (free) {
      const withY = (t: number): number => y.reduce((sum, weight, site) => sum + weight * free[t * y.length + site], 0);
      return Float64Array.from(this.times, (_, t) => withY(t));
    }
    const budget = allowance * this.tolerance * orbitalShare(this.basis, sites);
    const context = { model: await this.#model(), times: this.times, x, y, symmetric: x === y, budget, halfSpans };
    const parts = await this.executor.map((await loadTwoPoint()).covarianceTask, context, this.#tilesOn(x));
    return Float64Array.from(this.times, (_, t) => parts.reduce((sum, part) => sum + part[t], 0));
  }
}

/** `times` must rise. `lattice` tells how long the edge of a region is, and `halfSpans` are as in an `Inquiry`. */
export async function effectiveAnswers(
  basis: Basis,
  times: number[],
  tolerance: number,
  executor: Executor,
  questions: LbitQuestion[],
  lattice: Lattice = basis.system.geometry,
  halfSpans?: number[],
): Promise<Float64Array[]> {
  const dynamics = new EffectiveDynamics(basis, times, tolerance, executor);
  const density = once(() => dynamics.density());
  const found = new Map<Question, Float64Array>();
  const aboutRegion = async (question: RegionQuestion): Promise<Float64Array> => {
    const alike = questions.filter((other) => isAboutRegion(other) && sameArgument(other.region, question.region));
    const answers = await (await loadVector()).answersByVector(basis, times, executor, alike, question.region);
    answers.forEach((answer, k) => found.set(alike[k], answer));
    return found.get(question)!;
  };
  for (const question of questions) {
    if (found.has(question)) continue;
    const answer = byKind<Float64Array | Promise<Float64Array>, LbitQuestion>(question, {
      density,
      spin: async () => (await density()).map((n) => n - 0.5),
      coherence: (asked) => dynamics.coherence(asked),
      averageDensity: () => dynamics.averageDensity(),
      siteCovariance: ({ origin }) => dynamics.siteCovariance(origin),
      async covariance(asked) {
        const terms = covarianceTerms(lattice, asked);
        return (await dynamics.covariance(terms, halfSpans)).map((value) =>
          scaledCovariance(asked, terms.sign * value)
        );
      },
      entropy: aboutRegion,
      numberEntropy: aboutRegion,
      numberDistribution: aboutRegion,
    });
    found.set(question, await answer);
  }
  return questions.map((question) => found.get(question)!);
}
