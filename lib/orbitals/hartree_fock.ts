/**
 * The Hartree-Fock basis: the orbitals of h₀ + F(ρ), where ρ is that of the initial state in those same orbitals. Their
 * energies are <φ_l|h₀|φ_l>.
 */
import { rayleighQuotient, type SymmetricMatrix } from "../linalg/symmetric.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { Accumulator, largestOf, rowOf } from "../support/sparse.ts";
import type { Executor } from "../support/tasks.ts";
import { fermionMatrix } from "../system/jordan_wigner.ts";
import type { System } from "../system/system.ts";
import { sensitivityOf } from "./close_levels.ts";
import { findOrbitals } from "./find.ts";
import { dephasedMatrix, meanField } from "./mean_field.ts";
import { Mixing } from "./mixing.ts";
import type { Orbitals } from "./orbitals.ts";
import { RoughMatrix } from "./rough_matrix.ts";

const MOST_STEPS = 400;
/** Rough steps are given up when a round of them has not brought the true change down by this factor. */
const LEAST_GAIN = 3;

function withBareEnergies(orbitals: Orbitals, oneBody: SymmetricMatrix): Orbitals {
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
 * Iterates from the Anderson orbitals to self-consistency. On a large lattice the steps are rough ones, and the true
 * orbitals correct the image of ρ each time that those have converged. Returns null if it does not get there. `drift` is
 * how far J may be off, since rounding and what is left of the iteration mix close levels.
 */
export async function hartreeFockOrbitals(
  system: System,
  anderson: Orbitals,
  executor: Executor,
): Promise<Orbitals & { drift: number } | null> {
  const { interactions } = system.hamiltonian;
  const bare = fermionMatrix(system);
  const rho = dephasedMatrix(anderson, system);
  const mixing = new Mixing(system);
  const rough = new RoughMatrix(system, executor);
  let isRough = rough.pays;
  let moved: Uint8Array = new Uint8Array(system.fields.length).fill(1);
  let image: Float64Array = new Float64Array(rho.length);
  let trueChange = Infinity;
  for (let step = 0; step < MOST_STEPS; step++) {
    checkpoint();
    const field = meanField(bare, interactions, rho);
    if (isRough) await rough.follow(field, moved, image);
    let change = mixing.changeOf(image, rho);
    if (!isRough || mixing.hasConverged(change)) {
      const orbitals = await findOrbitals(system, field, executor);
      image = dephasedMatrix(orbitals, system);
      change = mixing.changeOf(image, rho);
      if (mixing.hasConverged(change)) {
        const strength = largestOf(interactions.value);
        const error = strength * largestOf(change) + 1e-16 * largestOf(orbitals.energies);
        return { ...withBareEnergies(orbitals, bare), drift: strength * error * sensitivityOf(orbitals, field) };
      }
      isRough &&= LEAST_GAIN * largestOf(change) < trueChange;
      trueChange = largestOf(change);
      if (isRough) await rough.widen(field, change);
    }
    moved = mixing.step(rho, change);
  }
  return null;
}
