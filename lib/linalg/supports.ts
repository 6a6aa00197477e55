import { Arena } from "../support/arena.ts";
import type { Sparse } from "../support/sparse.ts";
import type { SymmetricMatrix } from "./symmetric.ts";

/** The rows of a matrix that some rows reach, in an order that keeps it in a narrow band, and the matrix in that order. */
export function banded(
  matrix: SymmetricMatrix,
  from: ArrayLike<number>,
): { order: Int32Array; matrix: SymmetricMatrix } {
  const supports = new Supports(matrix.bonds);
  supports.around(from, Infinity);
  return { order: supports.inFronts(), matrix: supports.restrict(matrix).matrix };
}

/** Cuts out the support of a localised vector: the sites near some. Its methods cost only as much as that holds. */
export class Supports {
  /** The place of each site in the support last made, or -1. */
  readonly place: Int32Array;
  readonly #queue: Int32Array;
  readonly #depth: Int32Array;
  #count = 0;
  /** Holds the arrays that the methods return. They last until its user calls `reuse`. */
  readonly arena: Arena = new Arena();

  constructor(readonly neighbours: Sparse) {
    const sites = neighbours.start.length - 1;
    this.place = new Int32Array(sites).fill(-1);
    this.#queue = new Int32Array(sites);
    this.#depth = new Int32Array(sites);
  }

  /** Breadth-first search through sites whose place is `open`. */
  #spread(from: ArrayLike<number>, radius: number, open: number): void {
    const { place, neighbours: { start, index } } = this;
    const queue = this.#queue;
    const depth = this.#depth;
    let count = this.#count;
    let next = count;
    for (let k = 0; k < from.length; k++) {
      depth[count] = 0;
      place[from[k]] = count;
      queue[count++] = from[k];
    }
    for (; next < count && depth[next] < radius; next++) {
      for (let k = start[queue[next]]; k < start[queue[next] + 1]; k++) {
        if (place[index[k]] !== open) continue;
        depth[count] = depth[next] + 1;
        place[index[k]] = count;
        queue[count++] = index[k];
      }
    }
    this.#count = count;
  }

  #mark(value: number): void {
    for (let k = 0; k < this.#count; k++) this.place[this.#queue[k]] = value;
    this.#count = 0;
  }

  #copy(list: Int32Array): Int32Array {
    const copy = this.arena.integers(this.#count);
    for (let k = 0; k < copy.length; k++) copy[k] = list[k];
    return copy;
  }

  /** The sites within `radius` steps of `core`, nearest first, and the steps to each. */
  around(core: ArrayLike<number>, radius: number): { sites: Int32Array; steps: Int32Array } {
    this.#mark(-1);
    this.#spread(core, radius, -1);
    return { sites: this.#copy(this.#queue), steps: this.#copy(this.#depth) };
  }

  /** Reorders the support in fronts from its farthest site (Cuthill-McKee), which keeps its matrix in a narrow band. */
  inFronts(): Int32Array {
    const sites = this.#copy(this.#queue);
    this.#mark(-2);
    for (let k = sites.length - 1; k >= 0; k--) if (this.place[sites[k]] === -2) this.#spread([sites[k]], Infinity, -2);
    return this.#copy(this.#queue);
  }

  /** The part of a matrix inside the support, and the places of the sites that have a neighbour outside it. */
  restrict({ diagonal, bonds }: SymmetricMatrix): { matrix: SymmetricMatrix; rim: number[] } {
    const sites = this.#queue.subarray(0, this.#count);
    const { place, neighbours, arena } = this;
    const rim: number[] = [];
    let most = 0;
    for (let i = 0; i < sites.length; i++) most += bonds.start[sites[i] + 1] - bonds.start[sites[i]];
    const start = arena.integers(sites.length + 1);
    const index = arena.integers(most);
    const value = arena.reals(most);
    const inside = arena.reals(sites.length);
    for (let i = 0, at = 0; i < sites.length; i++) {
      const site = sites[i];
      inside[i] = diagonal[site];
      for (let k = bonds.start[site]; k < bonds.start[site + 1]; k++) {
        if (place[bonds.index[k]] >= 0) {
          index[at] = place[bonds.index[k]];
          value[at++] = bonds.value[k];
        }
      }
      start[i + 1] = at;
      for (let k = neighbours.start[site]; k < neighbours.start[site + 1]; k++) {
        if (place[neighbours.index[k]] < 0 && rim.at(-1) !== i) rim.push(i);
      }
    }
    return { matrix: { diagonal: inside, bonds: { start, index, value } }, rim };
  }
}
