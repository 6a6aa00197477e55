import { Skyline } from "../linalg/skyline.ts";
import { rayleighQuotient, shiftedRow, type SymmetricMatrix } from "../linalg/symmetric.ts";
import type { Arena } from "../support/arena.ts";

/** How far σ lies from ε, relative to the energies: at first, and in a first retry. */
const OFFSET = 1e-11;
const RETRY_OFFSET = 1e-8;
/** Each further retry moves it by this factor, since it may have fallen on another level. */
const NEXT_OFFSET = -0.3;
/** The steps after which even the tails have settled. */
const PATIENT_STEPS = 8;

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
 * degenerate level as it came. Where close levels have made that fail before, a residual of `slack` will do.
 */
export function refine(
  matrix: SymmetricMatrix,
  x: Float64Array,
  estimate: number,
  retries: number,
  slack: number,
  arena: Arena,
): number | null {
  const { start, value } = matrix.bonds;
  const residual = arena.reals(x.length);
  let hopping = 1e-300;
  let energy = estimate;
  let factors: Skyline | undefined;
  for (let k = 0; k < start[x.length]; k++) hopping = Math.max(hopping, Math.abs(value[k]));
  const offset = retries === 0 ? OFFSET : RETRY_OFFSET * NEXT_OFFSET ** (retries - 1);
  const scale = Math.abs(estimate) + 4 * hopping;
  for (let step = 0, converged = false; step < 24; step++) {
    normalize(x);
    energy = rayleighQuotient(matrix, x, energy);
    let norm = 0;
    for (let i = 0; i < x.length; i++) norm += (residual[i] = shiftedRow(matrix, energy, x, i)) ** 2;
    // One more step after convergence settles the tails, which are smaller than the rounding of the peak.
    const small =
      Math.sqrt(norm) <= Math.max(2 * Number.EPSILON * scale, retries > 0 && step >= PATIENT_STEPS ? slack : 0);
    if (norm === 0 || (small && converged)) return energy;
    converged = small;
    if (step % 6 === 0) {
      factors = new Skyline(matrix.diagonal, matrix.bonds, energy + offset * scale * (1 + step), arena);
    }
    factors!.solve(residual);
    for (let i = 0; i < x.length; i++) x[i] -= residual[i];
  }
  return null;
}
