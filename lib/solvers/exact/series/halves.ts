/**
 * The packed terms in the form H X = D ∘ X + H_B X + X H_A + the hops between A and B (36).
 *
 * With the modes cut into halves A and B, a state is a matrix for each number
 * of particles in A, with B's states as its rows and A's as its columns. H then needs only the small matrices of the
 * halves, its diagonal, and a list of moves for each bond between them. With two spins the halves are the spins:
 * there is then one block, and no hop between them.
 */
import type { ManyBodyBasis } from "../../../fock/bases/basis.ts";
import { basisFor } from "../../../fock/bases/table.ts";
import { packedMatrix, termsOnPlaces } from "../../../fock/packed_matrix.ts";
import type { SectorSpace } from "../../../fock/sector_space.ts";
import type { Vector } from "../../../fock/space.ts";
import type { SymmetricMatrix } from "../../../linalg/symmetric.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { rowOf, type Sparse, submatrices } from "../../../support/sparse.ts";
import type { PackedTerms } from "../../../system/hamiltonian.ts";
import type { System } from "../../../system/system.ts";
import { cutOf, padded } from "../algorithms/constants.ts";

/** One half with some number of particles, and its own part of H. */
export interface Half {
  basis: ManyBodyBasis;
  hamiltonian: SymmetricMatrix;
  /** Its dimension, rounded up to the four lanes of the kernel. */
  padded: number;
}

export interface Block {
  rows: Half;
  columns: Half;
  /** Where it starts in a vector, which has its padded sides. */
  at: number;
  /** For each row, the index of its first state in the whole basis. Those of its other columns follow. */
  states: Int32Array;
}

/** A bond from mode `inA` of A to mode `inB` of B. */
export interface Crossing {
  inA: number;
  inB: number;
  value: number;
}

export interface Halves {
  /** By the rising number of particles in A. */
  blocks: Block[];
  length: number;
  hoppings: Crossing[];
  interactions: Crossing[];
}

function crossings(matrix: Sparse, { order: { siteOf, modeOf } }: SectorSpace, cut: number): Crossing[] {
  return siteOf.slice(0, cut).flatMap((site, inA) => {
    const { index, value } = rowOf(matrix, site);
    return Array.from(index, (other, k) => ({ inA, inB: modeOf[other] - cut, value: value[k] }))
      .filter(({ inB }) => inB >= 0);
  });
}

/** Makes the half on some places, for any number of particles. */
function halfOn(system: System, whole: PackedTerms, places: number[]): (particles: number) => Half {
  const [hoppings, interactions] = submatrices([whole.hoppings, whole.interactions], Int32Array.from(places));
  const levels = Float64Array.from(places, (place) => whole.levels[place]);
  const terms = { levels, hoppings, interactions, contact: whole.contact };
  const modes = [...places.keys()];
  return (particles) => {
    const basis = basisFor(system.site, places.length, particles);
    const hamiltonian = packedMatrix(terms, basis, { siteOf: modes, modeOf: modes });
    return { basis, hamiltonian, padded: padded(basis.dimension) };
  };
}

export function halvesOf(system: System, space: SectorSpace): Halves {
  const { basis, factors: [first, second], order: { siteOf } } = space;
  const terms = termsOnPlaces(system);
  const { modes, particles } = basis;
  const cut = cutOf(modes);
  const halfA = halfOn(system, terms, siteOf.slice(0, cut));
  const halfB = halfOn(system, terms, siteOf.slice(cut));
  const isPossible = (n: number): boolean =>
    second ? n === first.particles : first.dimensionOf(cut, n) > 0 && first.dimensionOf(modes - cut, particles - n) > 0;
  const blocks: Block[] = [];
  const list = new Uint16Array(particles);
  let length = 0;
  for (let n = 0; n <= particles; n++) {
    if (!isPossible(n)) continue;
    const columns = halfA(n);
    const rows = halfB(particles - n);
    list.set(columns.basis.occupied(0));
    const states = new Int32Array(rows.basis.dimension);
    for (let row = 0; row < states.length; row++) {
      for (let k = n; k < particles; k++) list[k] = cut + rows.basis.mode(row, k - n);
      states[row] = basis.indexOf(list);
    }
    blocks.push({ rows, columns, at: length, states });
    length += rows.padded * columns.padded;
  }
  return {
    blocks,
    length,
    hoppings: crossings(terms.hoppings, space, cut),
    interactions: crossings(terms.interactions, space, cut),
  };
}

/** Σ |H| off the diagonal, in each row. */
function radiiOf({ diagonal, bonds }: SymmetricMatrix): Float64Array {
  const radii = new Float64Array(diagonal.length);
  for (let row = 0; row < radii.length; row++) {
    for (let k = bonds.start[row]; k < bonds.start[row + 1]; k++) radii[row] += Math.abs(bonds.value[k]);
  }
  return radii;
}

/** Writes the diagonal of H into a vector of zeros. Returns Gershgorin's bounds on the spectrum within the halves. */
export function writeDiagonal({ blocks, interactions }: Halves, into: Float64Array): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (const { rows, columns, at } of blocks) {
    const { basis, hamiltonian: { diagonal } } = columns;
    const rowRadii = radiiOf(rows.hamiltonian);
    const columnRadii = radiiOf(columns.hamiltonian);
    const filled = new Float64Array(rows.basis.modes);
    const potential = new Float64Array(basis.modes);
    checkpoint();
    for (let row = 0; row < rows.basis.dimension; row++) {
      for (let k = 0; k < rows.basis.particles; k++) filled[rows.basis.mode(row, k)]++;
      for (const { inA, inB, value } of interactions) potential[inA] += value * filled[inB];
      for (let column = 0; column < basis.dimension; column++) {
        let energy = rows.hamiltonian.diagonal[row] + diagonal[column];
        for (let k = 0; k < basis.particles; k++) energy += potential[basis.mode(column, k)];
        into[at + row * columns.padded + column] = energy;
        least = Math.min(least, energy - rowRadii[row] - columnRadii[column]);
        most = Math.max(most, energy + rowRadii[row] + columnRadii[column]);
      }
      for (let k = 0; k < rows.basis.particles; k++) filled[rows.basis.mode(row, k)] = 0;
      for (const { inA } of interactions) potential[inA] = 0;
    }
  }
  return [least, most];
}

/** Writes the real (0) or the imaginary (1) part of ψ into a vector of zeros. */
export function splitParts({ blocks }: Halves, psi: Vector, part: 0 | 1, into: Float64Array): void {
  for (const { columns, at, states } of blocks) {
    const { dimension } = columns.basis;
    for (let row = 0; row < states.length; row++) {
      for (let column = 0, to = at + row * columns.padded; column < dimension; column++) {
        into[to + column] = psi[2 * (states[row] + column) + part];
      }
    }
  }
}

/** Joins the real and the imaginary vector into ψ, in the order of the whole basis. */
export function joinParts({ blocks }: Halves, re: Float64Array, im: Float64Array, psi: Float64Array): void {
  for (const { columns, at, states } of blocks) {
    const { dimension } = columns.basis;
    for (let row = 0; row < states.length; row++) {
      for (let column = 0, from = at + row * columns.padded; column < dimension; column++) {
        psi[2 * (states[row] + column)] = re[from + column];
        psi[2 * (states[row] + column) + 1] = im[from + column];
      }
    }
  }
}
