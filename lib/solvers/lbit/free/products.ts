/**
 * Without interaction the state stays a Slater state, and all answers are matrix products (55). That is far cheaper than
 * the terms where the orbitals fill much of the lattice. With C = U U†, where U has a column for each particle,
 *
 *     <n_i> = C_ii        Cov(n_i, n_k) = δ_ik C_ii - |C_ik|²
 */
import { angle } from "../../../kernel/phases.ts";
import { NEGLIGIBLE } from "../../../kernel/truncation.ts";
import { withScratch } from "../../../kernel/wasm.ts";
import { block, entries, type Matrix, multiplyAdd, product, transposed, zeros } from "../../../linalg/matrix.ts";
import { ALWAYS_DENSE, DENSE_LIMIT } from "../../../orbitals/limits.ts";
import type { Sparse } from "../../../support/sparse.ts";
import { type Executor, inParts, type Task } from "../../../support/tasks.ts";
import { occupationOf } from "../../../system/system.ts";
import type { Basis } from "../basis.ts";
import { productSeconds, termSeconds } from "../prices.ts";

/** The rows of C that are held at once. */
const ROWS = 256;

export interface FreeContext {
  energies: Float64Array;
  /** φ by site. */
  onSite: Sparse;
  occupation: Uint8Array;
  /** X of a covariance, or null for the density. */
  x: Float64Array | null;
}

/** φ_l(i) for some sites, a row for each. */
function amplitudesOn({ start, index, value }: Sparse, sites: number[]): Matrix {
  const matrix = zeros(sites.length, start.length - 1);
  const all = entries(matrix);
  sites.forEach((site, row) => {
    for (let k = start[site]; k < start[site + 1]; k++) all[row * matrix.columns + index[k]] = value[k];
  });
  return matrix;
}

/** [Re U, Im U], with a row for each site and a column for each particle. `start` has φ on their first sites. */
function evolved(energies: Float64Array, all: Matrix, start: Matrix, time: number): Matrix {
  const angles = energies.map((energy) => -angle(energy, time));
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  const turned = zeros(2 * start.rows, start.columns);
  const [from, to] = [entries(start), entries(turned)];
  for (let row = 0; row < from.length; row += energies.length) {
    for (let l = 0; l < energies.length; l++) {
      to[row + l] = cosines[l] * from[row + l];
      to[from.length + row + l] = sines[l] * from[row + l];
    }
  }
  return product(all, transposed(turned));
}

/** C_ii */
function densityOf(waves: Matrix): Float64Array {
  const all = entries(waves);
  return new Float64Array(waves.rows).map((_, i) => {
    let sum = 0;
    for (let k = i * waves.columns; k < (i + 1) * waves.columns; k++) sum += all[k] * all[k];
    return sum;
  });
}

/** Subtracts Σ_i x_i |C_ij|² over some sites i from each entry j of `total`. */
function subtractExchange(total: Float64Array, waves: Matrix, x: Float64Array, sites: number[]): void {
  const { rows, columns } = waves;
  const half = (of: Matrix, k: number): Matrix => block(of, 0, k * columns / 2, of.rows, columns / 2);
  const own = zeros(sites.length, columns);
  sites.forEach((i, row) => entries(own).set(entries(waves).subarray(i * columns, (i + 1) * columns), row * columns));
  const real = product(own, transposed(waves));
  const imaginary = product(half(own, 0), transposed(half(waves, 1)));
  multiplyAdd(imaginary, -1, half(own, 1), transposed(half(waves, 0)));
  const [re, im] = [entries(real), entries(imaginary)];
  sites.forEach((i, row) => {
    for (let j = 0; j < rows; j++) total[j] -= x[i] * (re[row * rows + j] ** 2 + im[row * rows + j] ** 2);
  });
}

/** For each of the times in the part, the density of each site, or its covariance with X. */
export const productTask: Task<FreeContext, number[], Float64Array[]> = {
  name: "free products",
  run: ({ energies, onSite, occupation, x }, times) =>
    withScratch(() => {
      const sites = [...occupation.keys()];
      const all = amplitudesOn(onSite, sites);
      const start = amplitudesOn(onSite, sites.filter((site) => occupation[site] > 0));
      return times.map((time) =>
        withScratch(() => {
          const waves = evolved(energies, all, start, time);
          if (!x) return densityOf(waves);
          const covariance = densityOf(waves).map((n, site) => x[site] * n);
          const support = sites.filter((site) => x[site] !== 0);
          for (let first = 0; first < support.length; first += ROWS) {
            withScratch(() => subtractExchange(covariance, waves, x, support.slice(first, first + ROWS)));
          }
          return covariance;
        })
      );
    }),
};

function countAbove(values: Float64Array, floor: number): number {
  let count = 0;
  for (let k = 0; k < values.length; k++) count += Number(Math.abs(values[k]) > floor);
  return count;
}

/**
 * The density, or its covariance with X, laid out time × site. The system must be free. Null unless products are cheaper
 * than terms.
 */
export async function byProducts(
  { energies, onSite, system }: Basis,
  times: number[],
  tolerance: number,
  x: Float64Array | null,
  executor: Executor,
): Promise<Float64Array | null> {
  const sites = energies.length;
  if (sites > DENSE_LIMIT) return null;
  const support = countAbove(onSite.value, NEGLIGIBLE * tolerance) / sites;
  const hops = countAbove(onSite.value, Math.sqrt(tolerance) / 10) / sites;
  const rows = x ? countAbove(x, 0) : 0;
  if (termSeconds(sites, times.length, rows, support, hops) < productSeconds(sites, times.length, rows)) return null;
  const parts = inParts(times, sites > ALWAYS_DENSE ? 1 : times.length);
  const found = await executor.map(productTask, { energies, onSite, occupation: occupationOf(system), x }, parts);
  const all = new Float64Array(times.length * sites);
  found.flat().forEach((row, t) => all.set(row, t * sites));
  return all;
}
