/** The state of one group of orbitals at one time, as a list of configurations in modes that each lie in one part. */
import { angle } from "../../kernel/phases.ts";
import { dot, rowOf } from "../../support/sparse.ts";
import { type Configurations, maskOf } from "./configurations.ts";
import { listFor } from "./floor.ts";
import type { Angles } from "./listing.ts";
import { modesOf } from "./modes.ts";
import { rotateRows, type Rotation, separate } from "./separate.ts";
import { HOP_FLOOR, type Thresholds } from "./thresholds.ts";
import type { Bipartition } from "./ties.ts";

export interface GroupState {
  state: Configurations;
  /** The modes on one side of the cut. */
  inside: Int32Array;
  /** The number of particles in those at the start. */
  countAtStart: number;
  /** Whether the list would have had to be longer than the budget allows. */
  isShort: boolean;
}

/** Angles J t under this are left out. */
const LEAST_ANGLE = 1e-11;

/** arg(1 - G + G exp(iθ)), for an l-bit that is occupied with the probability G. */
function meanPhase(lbitOccupation: number, theta: number): number {
  return Math.atan2(lbitOccupation * Math.sin(theta), 1 - lbitOccupation + lbitOccupation * Math.cos(theta));
}

/**
 * The angles of (42), where `modeOf` gives the mode of each active orbital l, and p runs over the passive ones:
 *
 *     own_l = ε_l t + Σ_p arg(1 - G_pp + G_pp exp(i J_lp t))        pairs_lm = J_lm t
 */
export function anglesOf(bipartition: Bipartition, modeOf: Map<number, number>, modes: number, time: number): Angles {
  const own = new Float64Array(modes);
  const pairs = new Float64Array(modes * modes);
  for (const [l, mode] of modeOf) {
    const { index, value } = rowOf(bipartition.couplings, l);
    own[mode] = angle(bipartition.energies[l], time);
    for (let k = 0; k < index.length && Math.abs(value[k]) * time > LEAST_ANGLE; k++) {
      const theta = angle(value[k], time);
      const other = modeOf.get(index[k]);
      if (other !== undefined) pairs[mode * modes + other] = theta;
      else own[mode] += meanPhase(bipartition.lbitOccupations[index[k]], theta);
    }
  }
  return { own, pairs };
}

export function groupState(
  bipartition: Bipartition,
  orbitals: Int32Array,
  time: number,
  thresholds: Thresholds,
): GroupState {
  const { slater, active, ancillas } = modesOf(bipartition, orbitals, thresholds.ancilla);
  const { modes, particles } = slater;
  const count = orbitals.length;
  // The ancillas have no phases, so they are sorted into parts before the state is listed.
  const outer = separate(ancillas, modes - count, thresholds.entry);
  for (const rotation of outer.rotations) rotateRows(slater.matrix.subarray(count * particles), particles, rotation);
  const inner = separate(active, count, thresholds.entry);
  // With the modes in the order of their parts, cutting the state brings no sign.
  const parts = [...inner.parts, ...outer.parts];
  const rowAt = (k: number): Float64Array => slater.matrix.subarray(k * particles, (k + 1) * particles);
  const uncertainty = parts.map((_, k) => -Math.abs(rowAt(k).reduce((sum, entry) => sum + entry * entry, -0.5)));
  const order = [...parts.keys()].sort((a, b) => parts[a] - parts[b] || uncertainty[a] - uncertainty[b]);
  const matrix = new Float64Array(slater.matrix.length);
  order.forEach((k, mode) => matrix.set(rowAt(k), mode * particles));
  const renamed = ({ p, q, c, s }: Rotation): Rotation => {
    const [first, second] = [order.indexOf(p), order.indexOf(q)];
    return first < second ? { p: first, q: second, c, s } : { p: second, q: first, c, s: -s };
  };

  const angles = anglesOf(bipartition, new Map(Array.from(orbitals, (l, k) => [l, order.indexOf(k)])), modes, time);
  const { state, floor, isShort } = listFor({ modes, particles, matrix }, angles, thresholds);
  for (const rotation of inner.rotations) state.rotate(renamed(rotation), HOP_FLOOR * floor);
  // At the start there are no phases, so the same rotations act on the rows of the Slater matrix.
  for (const rotation of inner.rotations) rotateRows(slater.matrix, particles, rotation);
  const filled = parts.reduce((sum, part, k) => part % 2 === 1 ? sum + dot(rowAt(k), rowAt(k)) : sum, 0);
  const inside = maskOf(modes, (mode) => parts[order[mode]] % 2 === 1);
  return { state, inside, countAtStart: Math.round(filled), isShort };
}
