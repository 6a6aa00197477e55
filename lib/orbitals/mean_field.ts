/**
 * One Hartree-Fock step. ρ = Σ_l G_ll φ_l φ_lᵀ is the dephased one-body matrix of the initial state in some orbitals, and
 * its field is F_ii = Σ_j V_ij ρ_jj and F_ij = -V_ij ρ_ij. A list of ρ has ρ_ii for each site, followed by ρ_ij for each
 * entry of `interactions`.
 */
import type { SymmetricMatrix } from "../linalg/symmetric.ts";
import { Arena } from "../support/arena.ts";
import { Accumulator, fromRows, rowOf, type Sparse } from "../support/sparse.ts";
import { lbitOccupationIn } from "../system/state.ts";
import type { System } from "../system/system.ts";
import type { Orbitals } from "./orbitals.ts";

export function dephasedMatrix({ vectors }: Orbitals, { state, hamiltonian: { interactions } }: System): Float64Array {
  const { start, index, value } = vectors;
  const sites = start.length - 1;
  const rho = new Float64Array(sites + interactions.index.length);
  const phi = new Float64Array(sites);
  for (let l = 0; l < sites; l++) {
    const lbitOccupation = lbitOccupationIn(state, rowOf(vectors, l));
    for (let n = start[l]; n < start[l + 1]; n++) phi[index[n]] = value[n];
    for (let n = start[l]; n < start[l + 1]; n++) {
      const i = index[n];
      const weight = lbitOccupation * value[n];
      rho[i] += weight * value[n];
      for (let k = interactions.start[i]; k < interactions.start[i + 1]; k++) {
        rho[sites + k] += weight * phi[interactions.index[k]];
      }
    }
    for (let n = start[l]; n < start[l + 1]; n++) phi[index[n]] = 0;
  }
  return rho;
}

/** h₀ + F(ρ) */
export function meanField(
  oneBody: SymmetricMatrix,
  { start, index, value }: Sparse,
  rho: Float64Array,
): SymmetricMatrix {
  const diagonal = oneBody.diagonal.slice();
  const sites = diagonal.length;
  const bonds = new Accumulator(sites);
  const arena = new Arena();
  const rows = Array.from(diagonal, (_, i) => {
    bonds.addRow(rowOf(oneBody.bonds, i));
    for (let k = start[i]; k < start[i + 1]; k++) {
      diagonal[i] += value[k] * rho[index[k]];
      if (Math.abs(value[k] * rho[sites + k]) > 1e-30) bonds.add(index[k], -value[k] * rho[sites + k]);
    }
    return bonds.take(arena);
  });
  return { diagonal, bonds: fromRows(rows) };
}
