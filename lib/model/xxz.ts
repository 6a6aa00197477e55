import { rowOf, type Sparse } from "../support/sparse.ts";

/**
 * Completes the Jordan-Wigner map, with S^z = n - 1/2, of
 *
 *     H = J Σ<ij> (S^x S^x + S^y S^y + Δ S^z S^z) + Σ h_i S^z_i
 *
 * onto fermions with hopping -J/2 and V = J Δ, in place. Each pair (n_i - 1/2)(n_j - 1/2) lowers the fields at both its
 * ends by V/2, which is not uniform on an open chain. The bond that closes a ring passes all the other particles, and so
 * changes sign when their total is even.
 */
export function mapSpinsToFermions(
  diagonal: Float64Array,
  bonds: Sparse,
  interactions: Sparse,
  particles: number,
): void {
  for (let site = 0; site < diagonal.length; site++) {
    diagonal[site] -= rowOf(interactions, site).value.reduce((sum, pair) => sum + pair, 0) / 2;
    const { index, value } = rowOf(bonds, site);
    index.forEach((other, k) => value[k] *= Math.abs(other - site) > 1 && particles % 2 === 0 ? -1 : 1);
  }
}
