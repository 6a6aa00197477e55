import { compactGroups } from "../../lattice/graph.ts";
import type { Drive } from "../../linalg/driven.ts";
import type { System } from "../../model/build.ts";
import type { BasisName } from "../../model/problem.ts";
import { mendCloseLevels } from "../../orbitals/close_levels.ts";
import { findOrbitals } from "../../orbitals/find.ts";
import { conditionOf, floquetModes, roundedQuasiEnergy } from "../../orbitals/floquet.ts";
import { hartreeFockOrbitals } from "../../orbitals/hartree_fock.ts";
import { type Motion, motionOf } from "../../orbitals/motion.ts";
import { type Orbitals, orbitalsByPeak } from "../../orbitals/orbitals.ts";
import { driftFlag, FLAG } from "../../questions/flags.ts";
import { sortRows } from "../../support/sort.ts";
import { fromEntries, largestOf, type Sparse, transpose } from "../../support/sparse.ts";
import type { Executor } from "../../support/tasks.ts";
import { fermionMatrix } from "../../system/jordan_wigner.ts";
import { couplingTask, findCouplings } from "./couplings/couplings.ts";
import { drivenCouplingTask } from "./couplings/driven.ts";

/** The orbitals that serve as l-bits in one realisation. */
export interface Basis extends Orbitals {
  system: System;
  /** The transpose of `vectors`, by falling magnitude. */
  onSite: Sparse;
  /** Whether the Hartree-Fock iteration failed, so that these are the Anderson orbitals. */
  fellBack: boolean;
  /** About how far J may be off, where that is more than rounding; otherwise 0. */
  drift: number;
  /** Under a drive, unless nothing interacts. */
  motion?: Motion;
}

export function basisFrom(system: System, orbitals: Orbitals): Basis {
  return { ...orbitals, system, onSite: sortRows(transpose(orbitals.vectors)), fellBack: false, drift: 0 };
}

async function drivenBasis(system: System, drive: Drive, executor: Executor): Promise<Basis> {
  const body = { oneBody: fermionMatrix(system), fields: system.fields, drive };
  const modes = await floquetModes(system, body, executor);
  const interaction = largestOf(system.interactions.value);
  const basis = basisFrom(system, modes);
  if (interaction === 0) return basis;
  const rounding = 1e-16 * roundedQuasiEnergy(largestOf(system.levels), drive);
  const drift = interaction * conditionOf(modes, basis.onSite, drive.frequency) * rounding;
  return { ...basis, drift: drift > rounding ? drift : 0, motion: await motionOf(body, modes.vectors, executor) };
}

export async function findBasis(system: System, name: BasisName, executor: Executor): Promise<Basis> {
  if (system.drive) return drivenBasis(system, system.drive, executor);
  const matrix = fermionMatrix(system);
  const anderson = mendCloseLevels(system, matrix, await findOrbitals(system, matrix, executor));
  if (name === "anderson") return basisFrom(system, anderson);
  const settled = await hartreeFockOrbitals(system, anderson, executor);
  return { ...basisFrom(system, settled ?? anderson), fellBack: settled === null, drift: settled?.drift ?? 0 };
}

export function flagsOf({ degenerate, fellBack, drift }: Basis): number {
  return (degenerate ? FLAG.degenerate : 0) | (fellBack ? FLAG.fellBack : 0) | driftFlag(drift);
}

/** The orbitals in compact groups, the units of work that workers share: `chain` to a group in 1D, and 256 otherwise. */
export function tilesOf({ system, vectors }: Basis, chain: number): Int32Array[] {
  return orbitalsByPeak(vectors, compactGroups(system, system.dimension === 1 ? chain : 256));
}

/** J, complete down to `floor`. */
export function couplingsOf(basis: Basis, floor: number, executor: Executor): Promise<Sparse> {
  const { vectors, onSite, motion, system: { interactions } } = basis;
  if (largestOf(interactions.value) === 0) return Promise.resolve(fromEntries(basis.energies.length, () => {}));
  const tiles = tilesOf(basis, 1024);
  if (!motion) return findCouplings(couplingTask, { vectors, onSite, interactions, floor }, tiles, executor);
  const { envelopes, nodes, paths } = motion;
  const context = { vectors: envelopes, onSite: sortRows(transpose(envelopes)), interactions, floor, nodes, paths };
  return findCouplings(drivenCouplingTask, context, tiles, executor);
}
