/** Eigenvectors of a tridiagonal matrix by Cuppen's divide and conquer, with Gu and Eisenstat's stable vectors. */
import { heap, kernel, REAL, withScratch } from "../kernel/wasm.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { implicitQl } from "./implicit_ql.ts";
import { block, entries, type Matrix, multiplyAdd, zeros } from "./matrix.ts";
import { secularRoot } from "./secular.ts";

/** Up to this many rows go to QL steps. On a disordered chain more are faster, but double the vectors' rounding. */
const LEAF = 24;
const ROUGH_LEAF = 64;
/** Which halves of the columns a vector occupies. */
const FIRST = 1;
const SECOND = 2;
const BOTH = 3;

function rotateRows({ at, down, columns }: Matrix, i: number, j: number, c: number, s: number): void {
  kernel.rotate(columns, c, s, REAL * (at + i * down), REAL * (at + j * down));
}

/** The rows that the rank-one term still mixes, by rising value. The others are eigenvectors already. */
function deflate(values: Float64Array, z: Float64Array, rho: number, vectors: Matrix, halves: number[]): number[] {
  const order = Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const mixed: number[] = [];
  const negligible = Number.EPSILON * Math.max(rho, -values[order[0]], values[order[order.length - 1]]);
  for (const j of order) {
    if (rho * Math.abs(z[j]) <= negligible) continue;
    const i = mixed.at(-1);
    if (i !== undefined) {
      const length = Math.sqrt(z[i] ** 2 + z[j] ** 2);
      const c = z[j] / length;
      const s = z[i] / length;
      const gap = values[j] - values[i];
      if (Math.abs(gap * c * s) <= negligible) {
        rotateRows(vectors, i, j, c, s);
        values[i] += s * s * gap;
        values[j] -= s * s * gap;
        z[j] = length;
        halves[j] |= halves[i];
        mixed.pop();
      }
    }
    mixed.push(j);
  }
  return mixed;
}

/** Fills row i of `mixing` with eigenvector i of diag(poles) + ρ z zᵀ, its entries in `order`. Returns the eigenvalues. */
function solveRankOne(
  poles: Float64Array,
  z: Float64Array,
  rho: number,
  order: number[],
  mixing: Float64Array,
): Float64Array {
  const n = poles.length;
  const exact = new Float64Array(n).fill(1);
  const vector = new Float64Array(n);
  const roots = poles.map((_, i) => {
    checkpoint();
    const gaps = mixing.subarray(i * n, (i + 1) * n);
    const root = secularRoot(poles, z, rho, i, gaps);
    for (let j = 0; j < n; j++) exact[j] *= j === i ? gaps[j] : gaps[j] / (poles[j] - poles[i]);
    return root;
  });
  // The z for which the computed roots are exact gives vectors that are orthogonal to rounding.
  for (let j = 0; j < n; j++) exact[j] = Math.sign(z[j]) * Math.sqrt(Math.abs(exact[j]));
  for (let row = 0; row < n * n; row += n) {
    let norm = 0;
    for (let j = 0; j < n; j++) norm += (vector[j] = exact[j] / mixing[row + j]) ** 2;
    const scale = 1 / Math.sqrt(norm);
    for (let j = 0; j < n; j++) mixing[row + j] = vector[order[j]] * scale;
  }
  return roots;
}

/**
 * Puts back the entry `link` between the rows cut - 1 and cut, without which the matrix has been solved. With a cut of
 * 0 it closes a ring, and otherwise it joins two halves.
 */
function merge(values: Float64Array, vectors: Matrix, cut: number, link: number): void {
  const n = values.length;
  const { at, down } = vectors;
  const halves: number[] = Array.from(values, (_, i) => i < cut ? FIRST : SECOND);
  const before = (cut + n - 1) % n;
  const edge = heap().f64;
  const rho = 2 * Math.abs(link);
  const z = values.map((_, i) =>
    Math.SQRT1_2 * (edge[at + i * down + before] + Math.sign(link) * edge[at + i * down + cut])
  );
  const mixed = deflate(values, z, rho, vectors, halves);
  const count = mixed.length;
  const having = (half: number): number[] => [...mixed.keys()].filter((k) => halves[mixed[k]] === half);
  const [first, both, second] = [FIRST, BOTH, SECOND].map(having);
  const order = [...first, ...both, ...second];
  const mixing = zeros(count, count);
  const old = zeros(count, n);
  const fresh = zeros(count, n);
  const pick = (from: Float64Array): Float64Array => Float64Array.from(mixed, (row) => from[row]);
  const roots = solveRankOne(pick(values), pick(z), rho, order, entries(mixing));
  order.forEach((k, i) => heap().f64.copyWithin(old.at + i * n, at + mixed[k] * down, at + mixed[k] * down + n));
  for (
    const [row, rows, column, columns] of [[0, count - second.length, 0, cut], [
      first.length,
      count - first.length,
      cut,
      n - cut,
    ]]
  ) {
    const target = block(fresh, 0, column, count, columns);
    multiplyAdd(target, 1, block(mixing, 0, row, count, rows), block(old, row, column, rows, columns));
  }
  mixed.forEach((row, i) => {
    values[row] = roots[i];
    heap().f64.copyWithin(at + row * down, fresh.at + i * n, fresh.at + (i + 1) * n);
  });
}

/** Turns `diagonal` into the eigenvalues, unsorted, and the zero matrix `vectors` into the eigenvectors, by rows. */
export function solveTridiagonal(diagonal: Float64Array, beside: Float64Array, vectors: Matrix, leaf = LEAF): void {
  const n = diagonal.length;
  if (n <= leaf) {
    const { f64 } = heap();
    for (let i = 0; i < n; i++) f64[vectors.at + i * vectors.down + i] = 1;
    return implicitQl(diagonal, beside, (i, c, s) => rotateRows(vectors, i, i + 1, c, s));
  }
  const cut = n >> 1;
  const link = beside[cut - 1];
  diagonal[cut - 1] -= Math.abs(link);
  diagonal[cut] -= Math.abs(link);
  solveTridiagonal(diagonal.subarray(0, cut), beside.subarray(0, cut), block(vectors, 0, 0, cut, cut), leaf);
  solveTridiagonal(diagonal.subarray(cut), beside.subarray(cut), block(vectors, cut, cut, n - cut, n - cut), leaf);
  if (link !== 0) withScratch(() => merge(diagonal, vectors, cut, link));
}

/** The same for a ring, where the last entry of `beside` joins the last row to the first. */
export function solveCyclic(diagonal: Float64Array, beside: Float64Array, vectors: Matrix, isRough: boolean): void {
  const last = diagonal.length - 1;
  const link = beside[last];
  diagonal[0] -= Math.abs(link);
  diagonal[last] -= Math.abs(link);
  beside[last] = 0;
  solveTridiagonal(diagonal, beside, vectors, isRough ? ROUGH_LEAF : LEAF);
  if (link !== 0) withScratch(() => merge(diagonal, vectors, 0, link));
}
