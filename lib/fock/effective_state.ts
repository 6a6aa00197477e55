/** The state vector under H_eff, which entanglement needs: phases in the l-bit basis, rotated back to the sites. */
import { angle } from "../kernel/phases.ts";
import type { Geometry } from "../model/parameters.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { rowOf, type Sparse } from "../support/sparse.ts";
import { entangling, rotationsOf, Rotator } from "./givens.ts";
import { Bipartition } from "./schmidt.ts";
import { leftFirst, occupiedModes, Sector } from "./sector.ts";

/** The largest state vector, C(22, 11), and the most sites, whose rotations cost sites³. */
export const STATE_LIMIT = 705432;
export const STATE_SITE_LIMIT = 1024;

interface Hamiltonian {
  energies: Float64Array;
  vectors: Sparse;
  couplings: Sparse;
}

/** ψ(s) = start(s) exp(-i E(s) t). E(s) t is summed from the rounded angles of ε and J, as in the determinants. */
function evolve(
  sector: Sector,
  { energies, couplings }: Hamiltonian,
  start: Float64Array,
  time: number,
  psi: Float64Array,
): void {
  const { modes, particles } = sector;
  const pairs = new Float64Array(modes * modes);
  const own = energies.map((e) => angle(e, time));
  for (let l = 0; l < modes; l++) {
    const { index, value } = rowOf(couplings, l);
    index.forEach((m, k) => pairs[l * modes + m] = angle(value[k], time));
  }
  // Successive states differ in their first few particles; `above[k]` is the angle of the particles from k on.
  const above = new Float64Array(particles + 1);
  for (let state = 0; state < sector.dimension; state++) {
    let changed = 0;
    while (changed < particles - 1 && (state === 0 || sector.mode(state, changed) === changed)) changed++;
    for (let k = Math.min(changed, particles - 1); k >= 0; k--) {
      const l = sector.mode(state, k);
      let sum = above[k + 1] + own[l];
      for (let j = k + 1; j < particles; j++) sum += pairs[l * modes + sector.mode(state, j)];
      above[k] = sum;
    }
    psi[2 * state] = start[2 * state] * Math.cos(above[0]);
    psi[2 * state + 1] = -start[2 * state] * Math.sin(above[0]);
  }
}

export function effectiveSchmidtWeights(
  geometry: Geometry,
  hamiltonian: Hamiltonian,
  occupation: Uint8Array,
  times: number[],
): Float64Array[] {
  const order = leftFirst(geometry);
  const modes = occupation.length;
  const filled = occupiedModes(order, occupation);
  const sector = new Sector(modes, filled.length);
  const matrix = new Float64Array(modes * modes);
  for (let l = 0; l < modes; l++) {
    const { index, value } = rowOf(hamiltonian.vectors, l);
    index.forEach((site, k) => matrix[l * modes + order.modeOf[site]] = value[k]);
  }
  const rotations = rotationsOf(matrix, modes);
  const back = entangling(rotations, order.leftCount).reverse();
  const rotator = new Rotator(sector);
  const halves = new Bipartition(sector, order.leftCount);
  const start = new Float64Array(2 * sector.dimension);
  const psi = new Float64Array(start.length);
  start[2 * sector.indexOf(filled)] = 1;
  for (const rotation of rotations) {
    checkpoint();
    rotator.apply(start, rotation, 1);
  }
  return times.map((time) => {
    evolve(sector, hamiltonian, start, time, psi);
    for (const rotation of back) {
      checkpoint();
      rotator.apply(psi, rotation, -1);
    }
    return halves.weights(psi);
  });
}
