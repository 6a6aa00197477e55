/** The state vector under H_eff: phases in the l-bit basis, rotated back to the sites. */
import { Sector } from "../../../fock/bases/sector.ts";
import { regionFirst } from "../../../fock/modes.ts";
import { SectorSpace } from "../../../fock/sector_space.ts";
import { angle } from "../../../kernel/phases.ts";
import type { Question } from "../../../questions/questions.ts";
import { zeroReals } from "../../../support/arena.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { rowOf, type Sparse } from "../../../support/sparse.ts";
import type { Executor } from "../../../support/tasks.ts";
import type { System } from "../../../system/system.ts";
import { answersFrom } from "../../exact/answers.ts";
import { type Evolution, unitaryEvolution } from "../../exact/evolution.ts";
import { type Basis, couplingsOf } from "../basis.ts";
import { entangling, rotationsOf, Rotator } from "./givens.ts";

/** ε_l, φ_l and J_lm. */
interface EffectiveHamiltonian {
  energies: Float64Array;
  vectors: Sparse;
  couplings: Sparse;
}

/** ψ(s) = start(s) exp(-i E(s) t) (22). E(s) t is summed from the rounded angles of ε and J, as in the determinants. */
function applyPhases(
  sector: Sector,
  { energies, couplings }: EffectiveHamiltonian,
  start: Float64Array,
  time: number,
  psi: Float64Array,
): void {
  const { modes, particles } = sector;
  const pairs = zeroReals(modes * modes);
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
    const cosine = Math.cos(above[0]);
    const sine = Math.sin(above[0]);
    psi[2 * state] = start[2 * state] * cosine + start[2 * state + 1] * sine;
    psi[2 * state + 1] = start[2 * state + 1] * cosine - start[2 * state] * sine;
  }
}

/**
 * Given a region, the state is right only up to a change of basis within the region and within the rest, which saves
 * work and changes nothing of their entanglement.
 */
export function effectiveEvolution(system: System, hamiltonian: EffectiveHamiltonian, region?: Uint8Array): Evolution {
  const modes = system.fields.length;
  // The amplitudes of spins are those of their Jordan-Wigner fermions only in the order of the sites.
  const order = regionFirst(region && system.site.statistics === "fermions" ? region : new Uint8Array(modes));
  const space = new SectorSpace(system, order);
  const { basis } = space;
  if (!(basis instanceof Sector)) throw new Error(`${system.site.statistics} have no l-bits`);
  const matrix = zeroReals(modes * modes);
  for (let l = 0; l < modes; l++) {
    const { index, value } = rowOf(hamiltonian.vectors, l);
    index.forEach((site, k) => matrix[l * modes + order.modeOf[site]] = value[k]);
  }
  const rotations = rotationsOf(matrix, modes);
  const cut = region?.reduce((sum, inside) => sum + inside, 0);
  const isCutOnce = region && order.siteOf.slice(0, cut).every((site) => region[site]);
  const back = (isCutOnce ? entangling(rotations, cut!) : rotations).toReversed();
  const rotator = new Rotator(basis);
  return unitaryEvolution(system, space, {
    evolve(given, times, visit): void {
      const start = given.slice();
      for (const rotation of rotations) rotator.apply(start, rotation, 1);
      const psi = new Float64Array(start.length);
      for (const time of times) {
        checkpoint();
        applyPhases(basis, hamiltonian, start, time, psi);
        for (const rotation of back) rotator.apply(psi, rotation, -1);
        visit(psi);
      }
    },
  });
}

/** The answers from that state, with nothing truncated. With a `region`, all the questions must be about it. */
export async function answersByVector(
  basis: Basis,
  times: number[],
  executor: Executor,
  questions: Question[],
  region?: Uint8Array,
): Promise<Float64Array[]> {
  const couplings = await couplingsOf(basis, 0, executor);
  return answersFrom(effectiveEvolution(basis.system, { ...basis, couplings }, region), times, questions);
}
