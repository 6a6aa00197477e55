import { Skyline } from "../linalg/skyline.ts";
import { type OneBody, rayleighQuotient, shiftedRow } from "../model/one_body.ts";

function normalize(x: Float64Array): void {
  let norm = 0;
  for (let i = 0; i < x.length; i++) norm += x[i] * x[i];
  const scale = 1 / Math.sqrt(norm);
  for (let i = 0; i < x.length; i++) x[i] *= scale;
}

/**
 * Turns an approximate eigenvector into one that is exact to rounding, tails included, and returns its energy; null if
 * it does not converge. This is inverse iteration in the form x -= (H - σ)⁻¹ (H - ε) x: the residual is computed from H
 * itself, so the unpivoted factors need not be accurate. σ stays a little away from ε, which leaves the mixture within a
 * degenerate level as it came.
 */
export function refine(matrix: OneBody, x: Float64Array, estimate: number): number | null {
  const { start, value } = matrix.bonds;
  const residual = new Float64Array(x.length);
  let hopping = 1e-300;
  let energy = estimate;
  let factors: Skyline | undefined;
  for (let k = 0; k < start[x.length]; k++) hopping = Math.max(hopping, Math.abs(value[k]));
  const scale = Math.abs(estimate) + 4 * hopping;
  for (let step = 0, converged = false; step < 24; step++) {
    normalize(x);
    energy = rayleighQuotient(matrix, x, energy);
    let norm = 0;
    for (let i = 0; i < x.length; i++) norm += (residual[i] = shiftedRow(matrix, energy, x, i)) ** 2;
    // One more step after convergence settles the tails, which are smaller than the rounding of the peak.
    const small = Math.sqrt(norm) <= 2 * Number.EPSILON * scale;
    if (norm === 0 || (small && converged)) return energy;
    converged = small;
    if (step % 6 === 0) factors = new Skyline(matrix.diagonal, matrix.bonds, energy + 1e-11 * scale * (1 + step));
    factors!.solve(residual);
    for (let i = 0; i < x.length; i++) x[i] -= residual[i];
  }
  return null;
}
