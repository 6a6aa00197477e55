/** An order of the rows of a sparse symmetric matrix that makes it block tridiagonal, after Cuthill and McKee. */
import type { Sparse } from "../support/sparse.ts";

/** The first row stands alone. Each block after it is joined only to itself, to the block before and to the next. */
export interface Layers {
  /** The row at each place. */
  order: Int32Array;
  /** The place of each row. */
  places: Int32Array;
  /** Those of the blocks. They are multiples of four, and reach past the last row. */
  sizes: Int32Array;
}

/** Smaller blocks would cost more in their bookkeeping than they save. */
const LEAST_SIZE = 8;

/** Places the rows that `root` is connected to, nearest first, from place `first` on. Returns the place after them. */
function search({ start, index }: Sparse, root: number, first: number, order: Int32Array, places: Int32Array): number {
  let end = first;
  order[end] = root;
  places[root] = end++;
  for (let place = first; place < end; place++) {
    for (let k = start[order[place]], last = start[order[place] + 1]; k < last; k++) {
      if (places[index[k]] >= 0) continue;
      order[end] = index[k];
      places[index[k]] = end++;
    }
  }
  return end;
}

export function layersOf(bonds: Sparse): Layers {
  const { start, index } = bonds;
  const n = start.length - 1;
  const order = new Int32Array(n);
  const places = new Int32Array(n).fill(-1);
  for (let root = 0, first = 0; root < n; root++) {
    if (places[root] >= 0) continue;
    // The blocks are thinnest when seen from a far end, and the last row that a search finds is one.
    const end = search(bonds, root, first, order, places);
    for (let place = first; place < end; place++) places[order[place]] = -1;
    first = search(bonds, order[end - 1], first, order, places);
  }
  const sizes: number[] = [];
  for (let place = 0, end = 1; end <= n + LEAST_SIZE; end += sizes.at(-1)!) {
    let reach = end + LEAST_SIZE;
    for (; place < Math.min(n, end); place++) {
      for (let k = start[order[place]]; k < start[order[place] + 1]; k++) reach = Math.max(reach, places[index[k]] + 1);
    }
    sizes.push(4 * Math.ceil((reach - end) / 4));
  }
  return { order, places, sizes: Int32Array.from(sizes) };
}
