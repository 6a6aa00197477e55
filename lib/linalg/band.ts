/** The reduction A = Q T Qᵀ (37a) of a block-tridiagonal matrix to a tridiagonal one. Use it inside `withScratch`. */
import { allocateBytes, copyIn, heap, kernel, REAL, withScratch } from "../kernel/wasm.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { largestOf, type Sparse } from "../support/sparse.ts";
import { powerOfTwoNear } from "./householder.ts";
import { type Layers, layersOf } from "./layers.ts";
import { type Matrix, zeros } from "./matrix.ts";
import type { SymmetricMatrix } from "./symmetric.ts";

/** A symmetric tridiagonal matrix, which is `scale` times these entries. Their norm is near 1. */
export interface Tridiagonal {
  diagonal: Float64Array;
  /** Entry i joins rows i and i + 1; the last is 0. */
  beside: Float64Array;
  scale: number;
}

/** Single precision is twice as fast, and good to about 1e-6. */
export type Precision = "double" | "single";

/** The vectors that the kernel transforms at once. */
export const STRIP: Record<Precision, number> = { double: 8, single: 16 };

/** A matrix of some `order` whose blocks have some `sizes`, as `Layers` describes them. */
export interface Banded {
  order: number;
  sizes: Int32Array;
  /** A power of two near its largest entry. */
  scale: number;
  /** Writes each entry (i, j) with j ≥ i, divided by the scale, at `i * stride + j` among zeros. */
  fill(entries: Float64Array, stride: number): void;
}

const padded = (length: number): number => 4 * Math.ceil(length / 4);

/** T. The reflectors of Q are written from the address `reflectors` on, or not kept if that is null. */
export function reduceBand(banded: Banded, reflectors: number | null, progress?: (share: number) => void): Tridiagonal {
  const { order: n, sizes, scale } = banded;
  const diagonal = new Float64Array(n);
  const beside = new Float64Array(n);
  withScratch(() => {
    const widest = Math.min(padded(n), sizes.reduce((most, size, k) => Math.max(most, size + (sizes[k + 1] ?? 0)), 0));
    // The kernel also touches up to three places left of the diagonal, which lie at the end of the row above.
    const stride = widest + 6;
    const band = zeros(n + 4, stride + 1);
    const work = allocateBytes(REAL * (widest + 4));
    const sizesAt = copyIn(sizes);
    let next = reflectors ?? allocateBytes(REAL * padded(n));
    const { f64 } = heap();
    banded.fill(f64.subarray(band.at), stride);
    for (let i = 0, corner = band.at; i < n; i++, corner += stride + 1) {
      if (i % 8 === 0) checkpoint();
      diagonal[i] = f64[corner];
      if (i === n - 1) break;
      beside[i] = kernel.sweepBand(n - 1 - i, REAL * corner, REAL * stride, sizesAt, next, work);
      if (reflectors !== null) next += REAL * padded(n - 1 - i);
      if (i % 64 === 63) progress?.(1 - (1 - i / n) ** 2);
    }
  });
  return { diagonal, beside, scale };
}

/** Many windows share their entries off the diagonal. */
const knownLayers = new WeakMap<Sparse, Layers>();

/** A sparse matrix in the order of its layers. */
export function inLayers({ diagonal, bonds }: SymmetricMatrix): Banded & { rowAt: Int32Array } {
  if (!knownLayers.has(bonds)) knownLayers.set(bonds, layersOf(bonds));
  const { order, places, sizes } = knownLayers.get(bonds)!;
  const scale = powerOfTwoNear(Math.max(largestOf(diagonal), largestOf(bonds.value)));
  function fill(entries: Float64Array, stride: number): void {
    for (let i = 0; i < order.length; i++) {
      entries[i * stride + i] = diagonal[order[i]] / scale;
      for (let k = bonds.start[order[i]]; k < bonds.start[order[i] + 1]; k++) {
        const j = places[bonds.index[k]];
        if (j > i) entries[i * stride + j] = bonds.value[k] / scale;
      }
    }
  }
  return { order: order.length, sizes, scale, fill, rowAt: order };
}

/** T and Q of a sparse matrix. Q stays in the kernel's memory. */
export class BandReduction {
  readonly tridiagonal: Tridiagonal;
  readonly #rowAt: Int32Array;
  /** Addresses in the kernel. */
  readonly #order: number;
  readonly #sizes: number;
  readonly #reflectors: number;
  /** The numbers in all reflectors. */
  readonly #length: number = 0;

  constructor(matrix: SymmetricMatrix, progress?: (share: number) => void) {
    const banded = inLayers(matrix);
    this.#rowAt = banded.rowAt;
    this.#order = copyIn(banded.rowAt);
    this.#sizes = copyIn(banded.sizes);
    for (let rest = 1; rest < banded.order; rest++) this.#length += padded(rest);
    this.#reflectors = allocateBytes(REAL * this.#length);
    this.tridiagonal = reduceBand(banded, this.#reflectors, progress);
  }

  /** Qᵀ x as a new row, for the vector whose component s is `component(s)`. */
  reflect(component: (s: number) => number): Matrix {
    const n = this.#rowAt.length;
    const row = zeros(1, n);
    const { f64 } = heap();
    let isZero = true;
    for (let place = 0; place < n; place++) {
      if ((f64[row.at + place] = component(this.#rowAt[place])) !== 0) isZero = false;
    }
    if (!isZero) kernel.reflectVector(n, REAL * row.at, this.#reflectors, this.#sizes);
    return row;
  }

  /** A function that replaces each row z of a matrix by Q z. It lasts as long as the present scratch. */
  unreflector(precision: Precision): (rows: Matrix) => void {
    const isSingle = precision === "single";
    const bytes = (isSingle ? REAL / 2 : REAL) * this.#length;
    const reflectors = isSingle ? allocateBytes(bytes) : this.#reflectors;
    if (isSingle) kernel.narrowList(this.#length, this.#reflectors, reflectors);
    return ({ at, rows, columns }) => {
      for (let first = 0; first < rows; first += STRIP[precision]) {
        checkpoint();
        const count = Math.min(STRIP[precision], rows - first);
        const own = REAL * (at + first * columns);
        kernel.unreflectRows(Number(isSingle), columns, count, own, reflectors + bytes, this.#sizes, this.#order);
      }
    };
  }
}
