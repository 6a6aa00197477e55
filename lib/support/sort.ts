/** Sorts the entries of sparse rows by falling magnitude, ties by rising index. */
import type { Row, Sparse } from "./sparse.ts";

/** Up to this many entries insertion is the fastest. */
const SHORT = 12;

let values = new Float64Array(0);
/** The bits of `values`. The high word of a double, without its sign, rises with the logarithm of its magnitude. */
let words = new Int32Array(0);
let indices = new Int32Array(0);
let ends = new Int32Array(0);

function reserve(count: number): void {
  if (count <= values.length) return;
  values = new Float64Array(2 * count);
  words = new Int32Array(values.buffer);
  indices = new Int32Array(2 * count);
  ends = new Int32Array(4 * count + 2);
}

/** Deals the entries into bins of their logarithm, which nearly sorts them. Returns the most in one bin. */
function deal({ index, value }: Row, from: number, count: number): number {
  reserve(count);
  const [kept, bits, keptIndex, next] = [values, words, indices, ends];
  let least = 0x7fffffff;
  let most = 0;
  for (let k = 0; k < count; k++) {
    kept[k] = value[from + k];
    keptIndex[k] = index[from + k];
    const key = bits[2 * k + 1] & 0x7fffffff;
    least = Math.min(least, key);
    most = Math.max(most, key);
  }
  const shift = Math.max(0, Math.clz32(count) - Math.clz32(most - least));
  const bins = ((most - least) >> shift) + 1;
  let fullest = 0;
  for (let bin = 0; bin <= bins; bin++) next[bin] = 0;
  for (let k = 0; k < count; k++) next[((most - (bits[2 * k + 1] & 0x7fffffff)) >> shift) + 1]++;
  for (let bin = 1; bin <= bins; bin++) {
    fullest = Math.max(fullest, next[bin]);
    next[bin] += next[bin - 1];
  }
  for (let k = 0; k < count; k++) {
    const to = from + next[(most - (bits[2 * k + 1] & 0x7fffffff)) >> shift]++;
    value[to] = kept[k];
    index[to] = keptIndex[k];
  }
  return fullest;
}

/** Deals a long row, and finishes by Shell's sort with gaps that suit the disorder that is left. */
function sortRange(row: Row, from: number, to: number): void {
  const { index, value } = row;
  const unsorted = to - from > SHORT ? deal(row, from, to - from) : 0;
  let gap = 1;
  while (gap * SHORT < unsorted) gap = gap * 3 + 1;
  for (; gap > 0; gap = (gap - 1) / 3) {
    for (let i = from + gap; i < to; i++) {
      const column = index[i];
      const entry = value[i];
      const size = Math.abs(entry);
      let j = i;
      for (; j >= from + gap; j -= gap) {
        const before = Math.abs(value[j - gap]);
        if (before > size || (before === size && index[j - gap] < column)) break;
        index[j] = index[j - gap];
        value[j] = value[j - gap];
      }
      index[j] = column;
      value[j] = entry;
    }
  }
}

export function sortByMagnitude(row: Row): void {
  sortRange(row, 0, row.index.length);
}

export function sortRows(matrix: Sparse): Sparse {
  const { start } = matrix;
  const all = { index: matrix.index, value: matrix.value };
  for (let row = 0; row + 1 < start.length; row++) sortRange(all, start[row], start[row + 1]);
  return matrix;
}
