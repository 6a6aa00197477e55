/** Under a drive the Floquet modes serve as the l-bits, and J is averaged over a period. */
import type { DrivenBody } from "../../orbitals/driven_row.ts";
import { conditionOf, floquetModes } from "../../orbitals/floquet.ts";
import { MOST_MOTION_BYTES } from "../../orbitals/limits.ts";
import { motionOf, nodesOf } from "../../orbitals/motion.ts";
import { largestOf, type Sparse } from "../../support/sparse.ts";
import type { Executor } from "../../support/tasks.ts";
import { fermionMatrix } from "../../system/jordan_wigner.ts";
import { type Driven, driveOf, roundedEnergy } from "../../system/protocol.ts";
import type { System } from "../../system/system.ts";
import { type Basis, basisFrom } from "./basis.ts";
import { batchesOf, batchTask, couplingsFrom } from "./couplings/batches.ts";
import { joinCouplings } from "./couplings/couplings.ts";

function bodyOf(system: System): DrivenBody {
  return { oneBody: fermionMatrix(system), fields: system.fields, drive: driveOf(system.protocol) };
}

/** A complex amplitude for each entry of the modes at each node. */
const motionBytes = ({ vectors }: Basis, nodes: number): number => 16 * nodes * vectors.index.length;

export async function drivenBasis(system: System, drive: Driven, executor: Executor): Promise<Basis> {
  const body = bodyOf(system);
  const modes = await floquetModes(system, body, executor);
  const interaction = largestOf(system.hamiltonian.interactions.value);
  const basis = basisFrom(system, modes);
  if (interaction === 0) return basis;
  const rounding = 1e-16 * roundedEnergy(drive, largestOf(system.hamiltonian.levels));
  const drift = interaction * conditionOf(modes, basis.onSite, drive.frequency) * rounding;
  const nodes = nodesOf(body, modes.vectors);
  const isHeld = motionBytes(basis, nodes) <= MOST_MOTION_BYTES;
  const motion = isHeld ? await motionOf(body, modes.vectors, nodes, executor) : undefined;
  return { ...basis, drift: drift > rounding ? drift : 0, motion };
}

/** The bytes of motion that a batch aims at. */
const BATCH_BYTES = 1e7;
/** With fewer batches than this, their partners would cost more time than their memory is worth. */
const LEAST_BATCHES = 4;

/** J, complete down to `floor`. */
export async function drivenCouplings(
  basis: Basis,
  floor: number,
  tiles: Int32Array[],
  executor: Executor,
): Promise<Sparse> {
  const { vectors, onSite, energies, system } = basis;
  const body = bodyOf(system);
  const nodes = basis.motion?.nodes ?? nodesOf(body, vectors);
  const context = { vectors, onSite, interactions: system.hamiltonian.interactions, floor, body, nodes };
  const count = Math.ceil(tiles.length * BATCH_BYTES / motionBytes(basis, nodes));
  const batches = basis.motion ? [] : batchesOf(context, tiles, count);
  const parts = batches.length >= LEAST_BATCHES
    ? (await executor.map(batchTask, context, batches)).flat()
    : await couplingsFrom(basis.motion ?? await motionOf(body, vectors, nodes, executor), context, tiles, executor);
  return joinCouplings(energies.length, tiles, parts);
}
