/** The answer to each kind of question under H_eff (2). */
import { MOST_INDEPENDENT, NEGLIGIBLE, NEGLIGIBLE_ANGLE } from "../../kernel/truncation.ts";
import { motionTask } from "../../orbitals/motion.ts";
import { patchTask } from "../../orbitals/patch.ts";
import { periodTask } from "../../orbitals/period.ts";
import { roughTask } from "../../orbitals/rough_matrix.ts";
import { byKind, type CovarianceQuestion, type Question, sameArgument, withSign } from "../../questions/questions.ts";
import { Accumulator, rowOf } from "../../support/sparse.ts";
import { type Executor, once, type Task } from "../../support/tasks.ts";
import { answersFrom } from "../exact/answers.ts";
import { type Basis, couplingsOf, tilesOf } from "./basis.ts";
import { coherentUntil, relaxedDensity } from "./bath.ts";
import { couplingTask } from "./couplings/couplings.ts";
import { drivenCouplingTask } from "./couplings/driven.ts";
import { byProducts, productTask } from "./free/products.ts";
import { superpositionTask } from "./superposition.ts";
import { densityShare, orbitalShare } from "./terms/error_budget.ts";
import type { EffectiveModel } from "./terms/neighbourhood.ts";
import { densityTask } from "./terms/one_point.ts";
import { joinSiteParts } from "./terms/site_sums.ts";
import { covarianceTask, siteCovarianceTask } from "./terms/two_point.ts";
import { effectiveEvolution } from "./vector/propagator.ts";

export const EFFECTIVE_TASKS: Task<never, never, unknown>[] = [
  patchTask,
  roughTask,
  periodTask,
  motionTask,
  couplingTask,
  drivenCouplingTask,
  densityTask,
  superpositionTask,
  covarianceTask,
  siteCovarianceTask,
  productTask,
];

/**
 * (20): the part of the density that does not oscillate. Each orbital is a level of its own, unless `gap` joins those
 * of equal energy.
 */
function steadyDensity({ energies, vectors }: Basis, occupation: Uint8Array | null, gap: number): Float64Array {
  const density = new Float64Array(energies.length);
  const phi = new Accumulator(energies.length);
  if (!occupation) return density.fill(0.5);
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
  readonly #steady = once(() => steadyDensity(this.basis, this.basis.system.occupation, -1));

  readonly #model = once(async (): Promise<EffectiveModel> => {
    const { basis, tolerance } = this;
    const { energies, vectors, onSite, system } = basis;
    const floor = NEGLIGIBLE_ANGLE * tolerance / Math.max(1e-300, this.#coherentTimes().at(-1)!);
    const couplings = await couplingsOf(basis, floor, this.executor);
    return { energies, vectors, onSite, couplings, occupation: Float64Array.from(system.occupation ?? []), tolerance };
  });

  constructor(
    readonly basis: Basis,
    readonly times: number[],
    readonly tolerance: number,
    readonly executor: Executor,
  ) {}

  /** The first times, at which a bath has left something of the coherences between orbitals. Without one, all. */
  #coherentTimes(): number[] {
    const last = coherentUntil(this.basis.system.dephasing, this.tolerance);
    return this.times.filter((time) => time <= last);
  }

  /** The second sum of (15), at all times. */
  async #coherentDensity(): Promise<Float64Array> {
    const { basis, tolerance } = this;
    const { occupation, dephasing } = basis.system;
    const sites = basis.energies.length;
    const times = this.#coherentTimes();
    if (times.length === 0) return new Float64Array(sites * this.times.length);
    const context = { model: await this.#model(), times, budget: tolerance * densityShare(basis), dephasing };
    const parts = await this.executor.map(occupation ? densityTask : superpositionTask, context, tilesOf(basis, 1024));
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

  #byProducts(x: Float64Array | null): Promise<Float64Array | null> {
    return byProducts(this.basis, this.times, this.tolerance, x, this.executor);
  }

  /** (15) */
  async density(): Promise<Float64Array> {
    const { basis, times } = this;
    const free = await this.#byProducts(null);
    if (free) return free.map((n) => Math.min(1, n));
    const density = await this.#coherentDensity();
    const rest = basis.system.dephasing ? relaxedDensity(basis, times, this.tolerance) : this.#steady();
    for (let first = 0; first < density.length; first += rest.length) addWithin01(density.subarray(first), rest);
    return density;
  }

  /** (20) */
  averageDensity(): Float64Array {
    const { degenerate, energies, system } = this.basis;
    // Without interaction a hop inside a degenerate level never dephases. With it, the run's warning has to do.
    const frozen = degenerate && system.interactions.value.every((strength) => strength === 0);
    const scale = energies.reduce((most, energy) => Math.max(most, Math.abs(energy)), 0);
    return frozen ? steadyDensity(this.basis, system.occupation, 1e-12 * scale) : this.#steady();
  }

  /** (16), with Y the density of each site in turn. */
  async siteCovariance(origin: number): Promise<Float64Array> {
    const { basis, times } = this;
    const sites = basis.energies.length;
    const x = new Float64Array(sites).fill(1, origin, origin + 1);
    const free = await this.#byProducts(x);
    if (free) return free;
    const budget = this.tolerance * orbitalShare(basis, MOST_INDEPENDENT);
    const context = { model: await this.#model(), times, x, y: null, symmetric: false, budget };
    return joinSiteParts(await this.executor.map(siteCovarianceTask, context, this.#tilesOn(x)), sites, times.length);
  }

  /** (16) */
  async covariance(question: CovarianceQuestion): Promise<Float64Array> {
    const { x, y, meeting, allowance } = question;
    const free = await this.#byProducts(x);
    if (free) {
      const withY = (t: number): number => y.reduce((sum, weight, site) => sum + weight * free[t * y.length + site], 0);
      return Float64Array.from(this.times, (_, t) => withSign(question, withY(t)));
    }
    const budget = allowance * this.tolerance * orbitalShare(this.basis, meeting);
    const context = { model: await this.#model(), times: this.times, x, y, symmetric: x === y, budget };
    const parts = await this.executor.map(covarianceTask, context, this.#tilesOn(x));
    return Float64Array.from(this.times, (_, t) => withSign(question, parts.reduce((sum, part) => sum + part[t], 0)));
  }

  /** Questions about one region, from the state vector (22). */
  async aboutRegion(region: Uint8Array, questions: Question[]): Promise<Float64Array[]> {
    const { system, energies, vectors } = this.basis;
    const couplings = await couplingsOf(this.basis, 0, this.executor);
    return answersFrom(effectiveEvolution(system, { energies, vectors, couplings }, this.times, region), questions);
  }
}

/** `times` must rise. */
export async function effectiveAnswers(
  basis: Basis,
  times: number[],
  tolerance: number,
  executor: Executor,
  questions: Question[],
): Promise<Float64Array[]> {
  const dynamics = new EffectiveDynamics(basis, times, tolerance, executor);
  const density = once(() => dynamics.density());
  const found = new Map<Question, Float64Array>();
  const aboutRegion = async (question: Question & { region: Uint8Array }): Promise<Float64Array> => {
    const alike = questions.filter((other) => "region" in other && sameArgument(other.region, question.region));
    (await dynamics.aboutRegion(question.region, alike)).forEach((answer, k) => found.set(alike[k], answer));
    return found.get(question)!;
  };
  for (const question of questions) {
    if (found.has(question)) continue;
    const answer = byKind<Float64Array | Promise<Float64Array>>(question, {
      density,
      spin: async () => (await density()).map((n) => n - 0.5),
      averageDensity: () => dynamics.averageDensity(),
      siteCovariance: ({ origin }) => dynamics.siteCovariance(origin),
      covariance: (question) => dynamics.covariance(question),
      entropy: aboutRegion,
      numberEntropy: aboutRegion,
    });
    found.set(question, await answer);
  }
  return questions.map((question) => found.get(question)!);
}
