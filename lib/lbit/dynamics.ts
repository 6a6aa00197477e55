/** The evolution under H_eff = Σ_l ε_l I_l + Σ_{l<m} J_lm I_l I_m. */
import { effectiveSchmidtWeights } from "../fock/effective_state.ts";
import { MOST_INDEPENDENT, NEGLIGIBLE } from "../kernel/truncation.ts";
import type { Dynamics } from "../model/dynamics.ts";
import { Accumulator, rowOf } from "../support/sparse.ts";
import { type Executor, once } from "../support/tasks.ts";
import { type Basis, couplingsOf, tilesOf } from "./basis.ts";
import { orbitalShare, pairShare } from "./error_budget.ts";
import { type EffectiveModel } from "./neighbourhood.ts";
import { densityTask } from "./one_point.ts";
import { joinSiteParts } from "./site_sums.ts";
import { superpositionTask } from "./superposition.ts";
import { covarianceTask, siteCovarianceTask } from "./two_point.ts";

/**
 * Σ_level Σ_{l, m in the level} φ_l(i) φ_m(i) G_lm: the part of the density that does not oscillate. Each orbital is a
 * level of its own, unless `gap` joins those of equal energy.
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

/** `times` must rise. */
export function effectiveDynamics(basis: Basis, times: number[], tolerance: number, executor: Executor): Dynamics {
  const { energies, vectors, onSite, system: { occupation, geometry, interactions } } = basis;
  const sites = energies.length;
  const steady = once(() => steadyDensity(basis, occupation, -1));
  const effective = once(async (): Promise<EffectiveModel> => {
    const couplings = await couplingsOf(
      basis,
      NEGLIGIBLE * tolerance / Math.max(1e-300, times[times.length - 1]),
      executor,
    );
    return { energies, vectors, onSite, couplings, occupation: Float64Array.from(occupation ?? []), tolerance };
  });
  /** The tiles that hold an orbital with weight on the support of x, cut down to those orbitals. */
  const tilesOn = (x: Float64Array): Int32Array[] => {
    const touches = (l: number): boolean => {
      const { index, value } = rowOf(vectors, l);
      return index.some((site, k) => Math.abs(x[site] * value[k]) > NEGLIGIBLE * tolerance);
    };
    return tilesOf(basis, 256).map((tile) => tile.filter(touches)).filter((tile) => tile.length > 0);
  };
  return {
    density: once(async () => {
      const task = occupation ? densityTask : superpositionTask;
      const context = { model: await effective(), times, budget: tolerance * pairShare(basis) };
      const parts = await executor.map(task, context, tilesOf(basis, 1024));
      const density = joinSiteParts(parts, sites, times.length);
      const still = steady();
      for (let k = 0; k < density.length; k++) density[k] = Math.min(1, Math.max(0, density[k] + still[k % sites]));
      return density;
    }),

    averageDensity(): Promise<Float64Array> {
      // Without interaction a hop inside a degenerate level never dephases. With it, the run's warning has to do.
      const frozen = basis.degenerate && interactions.value.every((strength) => strength === 0);
      const scale = energies.reduce((most, energy) => Math.max(most, Math.abs(energy)), 0);
      return Promise.resolve(frozen ? steadyDensity(basis, occupation, 1e-12 * scale) : steady());
    },

    async siteCovariance(origin): Promise<Float64Array> {
      const x = new Float64Array(sites).fill(1, origin, origin + 1);
      const budget = tolerance * orbitalShare(basis, MOST_INDEPENDENT);
      const context = { model: await effective(), times, x, y: null, symmetric: false, budget };
      return joinSiteParts(await executor.map(siteCovarianceTask, context, tilesOn(x)), sites, times.length);
    },

    async covariance(x, y, meeting, allowance): Promise<Float64Array> {
      const budget = allowance * tolerance * orbitalShare(basis, meeting);
      const context = { model: await effective(), times, x, y, symmetric: x === y, budget };
      const parts = await executor.map(covarianceTask, context, tilesOn(x));
      return Float64Array.from(times, (_, t) => parts.reduce((sum, part) => sum + part[t], 0));
    },

    schmidtWeights: once(async () => {
      const couplings = await couplingsOf(basis, 0, executor);
      return effectiveSchmidtWeights(geometry, { energies, vectors, couplings }, occupation!, times);
    }),
  };
}
