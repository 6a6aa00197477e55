/** Under a drive the Floquet modes serve as the l-bits, and J is averaged over a period. */
import { conditionOf, floquetModes } from "../../orbitals/floquet.ts";
import { type Motion, motionOf } from "../../orbitals/motion.ts";
import { sortRows } from "../../support/sort.ts";
import { largestOf, type Sparse, transpose } from "../../support/sparse.ts";
import type { Executor } from "../../support/tasks.ts";
import { fermionMatrix } from "../../system/jordan_wigner.ts";
import { type Driven, roundedEnergy } from "../../system/protocol.ts";
import type { System } from "../../system/system.ts";
import { type Basis, basisFrom } from "./basis.ts";
import { type CouplingContext, findCouplings } from "./couplings/couplings.ts";
import { drivenCouplingTask } from "./couplings/driven.ts";

export async function drivenBasis(system: System, drive: Driven, executor: Executor): Promise<Basis> {
  const body = { oneBody: fermionMatrix(system), fields: system.fields, drive };
  const modes = await floquetModes(system, body, executor);
  const interaction = largestOf(system.hamiltonian.interactions.value);
  const basis = basisFrom(system, modes);
  if (interaction === 0) return basis;
  const rounding = 1e-16 * roundedEnergy(drive, largestOf(system.hamiltonian.levels));
  const drift = interaction * conditionOf(modes, basis.onSite, drive.frequency) * rounding;
  return { ...basis, drift: drift > rounding ? drift : 0, motion: await motionOf(body, modes.vectors, executor) };
}

/** J, complete down to `floor`. */
export function drivenCouplings(
  { envelopes, nodes, paths }: Motion,
  { interactions, floor }: Pick<CouplingContext, "interactions" | "floor">,
  tiles: Int32Array[],
  executor: Executor,
): Promise<Sparse> {
  const context = { vectors: envelopes, onSite: sortRows(transpose(envelopes)), interactions, floor, nodes, paths };
  return findCouplings(drivenCouplingTask, context, tiles, executor);
}
