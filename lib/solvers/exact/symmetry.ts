/**
 * Whether the packed terms of one realisation have a symmetry beside the numbers of particles. Levels that differ in such
 * a symmetry do not repel each other, so their statistics look localised.
 */
import { DisjointSets } from "../../support/disjoint_sets.ts";
import { largestOf, rowOf, type Sparse } from "../../support/sparse.ts";
import { hasTwoStates } from "../../system/site.ts";
import { particleCount } from "../../system/state.ts";
import type { System } from "../../system/system.ts";
import { hasSymmetryOfStrings } from "./string_symmetry.ts";

/** Two energies that differ by less than this share of the largest are taken to be equal. */
const EQUAL = 1e-9;
/** The search for a relabelling gives up after trying this many places for a site. */
const MOST_TRIES = 1e6;

/** The sets of sites that hops connect. With two `copies`, each hop also goes from one copy of the lattice to the other. */
function connectedSets({ start, index, value }: Sparse, copies: 1 | 2): number {
  const sites = start.length - 1;
  const sets = new DisjointSets(copies * sites);
  for (let i = 0; i < sites; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) if (value[k] !== 0) sets.join(i, index[k] + (copies - 1) * sites);
  }
  return sets.sets().length;
}

function asDense({ start, index, value }: Sparse): Float64Array[] {
  return Array.from({ length: start.length - 1 }, (_, i) => {
    const row = new Float64Array(start.length - 1);
    for (let k = start[i]; k < start[i + 1]; k++) row[index[k]] = value[k];
    return row;
  });
}

function centred(values: Float64Array): Float64Array {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

/**
 * Whether some relabelling of the sites keeps each matrix, and multiplies each list by `sign`. Unless the sign is -1, it
 * must move a site.
 */
function hasRelabelling(lists: Float64Array[], matrices: Float64Array[][], sign: number, slack: number): boolean {
  const sites = lists[0].length;
  const image: number[] = [];
  let tries = 0;
  const fits = (i: number, j: number): boolean =>
    lists.every((list) => Math.abs(list[j] - sign * list[i]) <= slack) && !image.includes(j) &&
    matrices.every((matrix) => image.every((other, k) => Math.abs(matrix[j][other] - matrix[i][k]) <= slack));
  function completes(i: number): boolean {
    if (i === sites) return sign < 0 || image.some((j, k) => j !== k);
    for (let j = 0; j < sites && tries++ < MOST_TRIES; j++) {
      if (!fits(i, j)) continue;
      image.push(j);
      if (completes(i + 1)) return true;
      image.pop();
    }
    return false;
  }
  return completes(0);
}

export function hasUnresolvedSymmetry(system: System): boolean {
  const { hamiltonian, site, state, fields, protocol, circuit } = system;
  const { levels, hoppings, interactions, otherTerms } = hamiltonian;
  if (otherTerms.length > 0 || state.kind !== "configuration" || circuit) {
    return site.statistics === "spins" && hasSymmetryOfStrings(system);
  }
  // Parts that no hop joins each keep their own particles.
  if (connectedSets(hoppings, 1) > 1) return true;

  // With V_ij (n_i - 1/2) (n_j - 1/2) as the interaction, exchanging particles and holes only turns these levels over.
  const shifted = levels.map((level, i) => rowOf(interactions, i).value.reduce((sum, pair) => sum + pair / 2, level));
  const lists = (protocol.kind === "drive" ? [shifted, fields] : [shifted]).map(centred);
  const matrices = [hoppings, interactions].map(asDense);
  const slack = EQUAL * Math.max(...[...lists, hoppings.value, interactions.value].map(largestOf));
  if (hasRelabelling(lists, matrices, 1, slack)) return true;

  // Heisenberg spins in a uniform field keep their total spin.
  const [hops, pairs] = matrices;
  const isIsotropic = hops.every((row, i) => row.every((hop, j) => Math.abs(pairs[i][j] - 2 * hop) <= slack));
  if (site.statistics === "spins" && isIsotropic && lists.every((list) => largestOf(list) <= slack)) return true;

  // Holes of fermions hop with the other sign, which can be undone only where every hop joins two sublattices.
  const holesHopAlike = site.statistics !== "fermions" || connectedSets(hoppings, 2) === 2;
  const isHalfFilled = hasTwoStates(site) && 2 * particleCount(state.occupation) === levels.length;
  return isHalfFilled && holesHopAlike && hasRelabelling(lists, matrices, -1, slack);
}
