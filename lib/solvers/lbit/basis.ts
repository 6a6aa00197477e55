import { compactGroups } from "../../lattice/graph.ts";
import type { BasisName } from "../../model/problem.ts";
import { mendCloseLevels } from "../../orbitals/close_levels.ts";
import { findOrbitals } from "../../orbitals/find.ts";
import type { Motion } from "../../orbitals/motion.ts";
import { type Orbitals, orbitalsByPeak } from "../../orbitals/orbitals.ts";
import { driftFlag, FLAG } from "../../questions/flags.ts";
import { sortRows } from "../../support/sort.ts";
import { fromEntries, type Sparse, transpose } from "../../support/sparse.ts";
import { type Executor, once } from "../../support/tasks.ts";
import { interacts } from "../../system/hamiltonian.ts";
import { fermionMatrix } from "../../system/jordan_wigner.ts";
import type { System } from "../../system/system.ts";
import { couplingTask, joinCouplings } from "./couplings/couplings.ts";

/** The orbitals that serve as l-bits in one realisation. */
export interface Basis extends Orbitals {
  system: System;
  /** The transpose of `vectors`, by falling magnitude. */
  onSite: Sparse;
  /** Whether the Hartree-Fock iteration failed, so that these are the Anderson orbitals. */
  fellBack: boolean;
  /** About how far J may be off, where that is more than rounding; otherwise 0. */
  drift: number;
  /** Under a drive, unless nothing interacts or it is too large to hold. */
  motion?: Motion;
}

export function basisFrom(system: System, orbitals: Orbitals): Basis {
  return { ...orbitals, system, onSite: sortRows(transpose(orbitals.vectors)), fellBack: false, drift: 0 };
}

const loadDriven = once(() => import("./driven_basis.ts"));
const loadHartreeFock = once(() => import("../../orbitals/hartree_fock.ts"));

export async function findBasis(system: System, name: BasisName, executor: Executor): Promise<Basis> {
  if (system.protocol.kind === "drive") {
    return await (await loadDriven()).drivenBasis(system, system.protocol, executor);
  }
  const matrix = fermionMatrix(system);
  const anderson = mendCloseLevels(system, matrix, await findOrbitals(system, matrix, executor));
  if (name === "anderson") return basisFrom(system, anderson);
  const settled = await (await loadHartreeFock()).hartreeFockOrbitals(system, anderson, executor);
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
export async function couplingsOf(basis: Basis, floor: number, executor: Executor): Promise<Sparse> {
  const { vectors, onSite, system: { hamiltonian, protocol } } = basis;
  const { interactions } = hamiltonian;
  if (!interacts(hamiltonian)) return fromEntries(basis.energies.length, () => {});
  const tiles = tilesOf(basis, 1024);
  if (protocol.kind === "drive") return await (await loadDriven()).drivenCouplings(basis, floor, tiles, executor);
  const parts = await executor.map(couplingTask, { vectors, onSite, interactions, floor }, tiles);
  return joinCouplings(basis.energies.length, tiles, parts);
}
