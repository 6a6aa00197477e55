/** The evolution under H itself, by full diagonalisation in the sector of the initial state. */
import { angle } from "../kernel/phases.ts";
import { eigensystem } from "../linalg/eigen.ts";
import type { Dynamics } from "../model/dynamics.ts";
import { rayleighQuotient, writeDense } from "../model/one_body.ts";
import type { System } from "../model/system.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { once } from "../support/tasks.ts";
import { sectorHamiltonian } from "./hamiltonian.ts";
import { Bipartition } from "./schmidt.ts";
import { leftFirst, type ModeOrder, occupiedModes, Sector } from "./sector.ts";

/** The largest sector, C(15, 7). */
export const EXACT_LIMIT = 6435;

export interface Spectrum {
  sector: Sector;
  order: ModeOrder;
  energies: Float64Array;
  vectors: Float64Array[];
  /** The index of the initial state. */
  start: number;
}

export function diagonalize(system: System): Spectrum {
  const order = leftFirst(system.geometry);
  const filled = occupiedModes(order, system.occupation!);
  const sector = new Sector(order.siteOf.length, filled.length);
  const n = sector.dimension;
  const hamiltonian = sectorHamiltonian(system, sector, order);
  const found = eigensystem(n, (dense) => writeDense(hamiltonian, dense));
  const vectors = Array.from(found.values, (_, k) => found.vectors.subarray(k * n, (k + 1) * n));
  const energies = found.values.map((
    estimate,
    k,
  ) => {
    checkpoint();
    return rayleighQuotient(hamiltonian, vectors[k], estimate);
  });
  return { sector, order, energies, vectors, start: sector.indexOf(filled) };
}

/** ψ(t), its parts alternating real and imaginary. */
function stateAt({ energies, vectors, start }: Spectrum, time: number): Float64Array {
  checkpoint();
  const psi = new Float64Array(2 * energies.length);
  vectors.forEach((vector, k) => {
    if (Math.abs(vector[start]) < 1e-17) return;
    const phase = angle(energies[k], time);
    const re = vector[start] * Math.cos(phase);
    const im = -vector[start] * Math.sin(phase);
    for (let s = 0; s < vector.length; s++) {
      psi[2 * s] += re * vector[s];
      psi[2 * s + 1] += im * vector[s];
    }
  });
  return psi;
}

/** The probability of each state averaged over infinite time: ψ(0) projected onto each level, degenerate or not. */
function averageProbabilities({ energies, vectors, start }: Spectrum): Float64Array {
  const n = energies.length;
  const gap = 1e-13 * Math.max(Math.abs(energies[0]), Math.abs(energies[n - 1]));
  const total = new Float64Array(n);
  const level = new Float64Array(n);
  vectors.forEach((vector, k) => {
    for (let s = 0; s < n; s++) level[s] += vector[start] * vector[s];
    if (k + 1 < n && energies[k + 1] - energies[k] <= gap) return;
    for (let s = 0; s < n; s++) {
      total[s] += level[s] ** 2;
      level[s] = 0;
    }
  });
  return total;
}

export function exactDynamics(spectrum: Spectrum, times: number[]): Dynamics {
  const { sector, order: { siteOf, leftCount } } = spectrum;
  const { modes, particles, dimension } = sector;
  const states = once(() => times.map((time) => stateAt(spectrum, time)));
  const probabilities = once(() =>
    states().map((psi) => new Float64Array(dimension).map((_, s) => psi[2 * s] ** 2 + psi[2 * s + 1] ** 2))
  );
  /** Σ_s weight(s) n_i(s) on each site. */
  const onSites = (weights: Float64Array): Float64Array => {
    const total = new Float64Array(modes);
    for (let s = 0; s < dimension; s++) {
      for (let k = 0; k < particles; k++) total[siteOf[sector.mode(s, k)]] += weights[s];
    }
    return total;
  };
  /** Σ_i x_i n_i(s) in each state. */
  const valuesOf = (x: Float64Array): Float64Array =>
    new Float64Array(dimension).map((_, s) => sector.occupied(s).reduce((sum, mode) => sum + x[siteOf[mode]], 0));
  /** p(s) (X(s) - <X>) */
  const centred = (p: Float64Array, values: Float64Array): Float64Array => {
    const mean = p.reduce((sum, weight, s) => sum + weight * values[s], 0);
    return p.map((weight, s) => weight * (values[s] - mean));
  };
  const overTime = (row: (p: Float64Array) => Float64Array): Promise<Float64Array> => {
    const total = new Float64Array(times.length * modes);
    probabilities().forEach((p, t) => total.set(row(p), t * modes));
    return Promise.resolve(total);
  };
  return {
    density: once(() => overTime((p) => onSites(p).map((n) => Math.min(1, n)))),
    averageDensity: () => Promise.resolve(onSites(averageProbabilities(spectrum))),
    siteCovariance(origin): Promise<Float64Array> {
      const values = valuesOf(new Float64Array(modes).fill(1, origin, origin + 1));
      return overTime((p) => onSites(centred(p, values)));
    },
    covariance(x, y): Promise<Float64Array> {
      const first = valuesOf(x);
      const second = valuesOf(y);
      return Promise.resolve(
        Float64Array.from(probabilities(), (p) => centred(p, first).reduce((sum, w, s) => sum + w * second[s], 0)),
      );
    },
    schmidtWeights: once(() => {
      const halves = new Bipartition(sector, leftCount);
      return Promise.resolve(states().map((psi) => halves.weights(psi)));
    }),
  };
}
