/**
 * The Hartree-Fock basis: the orbitals of h₀ + F(ρ), where ρ = Σ_l G_ll φ_l φ_lᵀ is the dephased one-body matrix of the
 * initial state in those same orbitals, F_ii = Σ_j V_ij ρ_jj and F_ij = -V_ij ρ_ij. Their energies are <φ_l|h₀|φ_l>.
 */
import { fermionMatrix } from "../model/jordan_wigner.ts";
import { type OneBody, rayleighQuotient } from "../model/one_body.ts";
import type { System } from "../model/system.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { Accumulator, fromRows, largestOf, rowOf, type Sparse } from "../support/sparse.ts";
import type { Executor } from "../support/tasks.ts";
import { sensitivityOf } from "./close_levels.ts";
import { findOrbitals } from "./find.ts";
import type { Orbitals } from "./orbitals.ts";

/** Mixing is 1/2 for this many steps. After them it falls on each site that oscillates, and recovers where it does not. */
const PLAIN_STEPS = 60;
const MOST_STEPS = 400;

/** ρ_ii for each site, followed by ρ_ij for each entry of `interactions`. */
function dephasedMatrix({ vectors }: Orbitals, occupation: Uint8Array | null, interactions: Sparse): Float64Array {
  const sites = vectors.start.length - 1;
  const rho = new Float64Array(sites + interactions.index.length);
  const phi = new Accumulator(sites);
  for (let l = 0; l < sites; l++, phi.clear()) {
    const row = rowOf(vectors, l);
    const filled = occupation ? row.value.reduce((sum, x, k) => sum + occupation[row.index[k]] * x * x, 0) : 0.5;
    phi.addRow(row);
    for (const i of row.index) {
      const weight = filled * phi.values[i];
      rho[i] += weight * phi.values[i];
      for (let k = interactions.start[i]; k < interactions.start[i + 1]; k++) {
        rho[sites + k] += weight * phi.values[interactions.index[k]];
      }
    }
  }
  return rho;
}

function meanField(oneBody: OneBody, { start, index, value }: Sparse, rho: Float64Array): OneBody {
  const diagonal = oneBody.diagonal.slice();
  const sites = diagonal.length;
  const bonds = new Accumulator(sites);
  const rows = Array.from(diagonal, (_, i) => {
    bonds.addRow(rowOf(oneBody.bonds, i));
    for (let k = start[i]; k < start[i + 1]; k++) {
      diagonal[i] += value[k] * rho[index[k]];
      if (Math.abs(value[k] * rho[sites + k]) > 1e-30) bonds.add(index[k], -value[k] * rho[sites + k]);
    }
    return bonds.take();
  });
  return { diagonal, bonds: fromRows(rows) };
}

function withBareEnergies(orbitals: Orbitals, oneBody: OneBody): Orbitals {
  const phi = new Accumulator(orbitals.energies.length);
  const energies = orbitals.energies.map((estimate, l) => {
    const row = rowOf(orbitals.vectors, l);
    phi.clear();
    phi.addRow(row);
    return rayleighQuotient(oneBody, phi.values, estimate, row.index);
  });
  return { ...orbitals, energies };
}

/**
 * Iterates from the Anderson orbitals to self-consistency. Returns null if it does not get there. `drift` is how far J
 * may be off, since rounding and what is left of the iteration mix close levels.
 */
export async function hartreeFockOrbitals(
  system: System,
  anderson: Orbitals,
  executor: Executor,
): Promise<Orbitals & { drift: number } | null> {
  const { occupation, interactions } = system;
  const bare = fermionMatrix(system);
  const sites = system.fields.length;
  const rho = dephasedMatrix(anderson, occupation, interactions);
  const mixing = new Float64Array(sites).fill(0.5);
  let previous: Float64Array = new Float64Array(rho.length);
  let best = Infinity;
  for (let step = 0; step < MOST_STEPS; step++) {
    checkpoint();
    const field = meanField(bare, interactions, rho);
    const orbitals = await findOrbitals(system, field, executor);
    const change = dephasedMatrix(orbitals, occupation, interactions).map((x, k) => x - rho[k]);
    const largest = largestOf(change);
    // Close levels amplify rounding, so a small change that has stopped falling counts as converged too.
    if (largest < 1e-13 || (largest < 1e-9 && largest >= best)) {
      const strength = largestOf(interactions.value);
      const error = strength * largest + 1e-16 * largestOf(orbitals.energies);
      return { ...withBareEnergies(orbitals, bare), drift: strength * error * sensitivityOf(orbitals, field) };
    }
    best = Math.min(best, largest);
    for (let i = 0; i < sites && step >= PLAIN_STEPS; i++) {
      let agreement = change[i] * previous[i];
      for (let k = sites + interactions.start[i]; k < sites + interactions.start[i + 1]; k++) {
        agreement += change[k] * previous[k];
      }
      mixing[i] = agreement < 0 ? Math.max(1e-3, mixing[i] / 2) : Math.min(0.5, mixing[i] * 1.2);
    }
    for (let i = 0; i < sites; i++) {
      rho[i] += mixing[i] * change[i];
      for (let k = interactions.start[i]; k < interactions.start[i + 1]; k++) {
        rho[sites + k] += Math.min(mixing[i], mixing[interactions.index[k]]) * change[sites + k];
      }
    }
    previous = change;
  }
  return null;
}
