/**
 * ρ among the eigenstates of H, as the one real matrix X = Re ρ + Im ρ. Without a bath its entries only turn:
 *
 *     X_ab(t) = cos(ω t) X_ab - sin(ω t) X_ba        ω = E_a - E_b
 */
import { withScratch } from "../../../kernel/wasm.ts";
import { eigensystem } from "../../../linalg/eigen.ts";
import { entries, matrixOf, product, transposed } from "../../../linalg/matrix.ts";
import { rayleighQuotient, type SymmetricMatrix, writeDense } from "../../../linalg/symmetric.ts";
import { fromEntries } from "../../../support/sparse.ts";
import { type Lindbladian, unordered } from "./lindbladian.ts";
import type { Variables } from "./slow_modes.ts";

/** That evolution over some time: for each entry of X, cos(ω t), sin(ω t), and the place of its mirror image X_ba. */
export interface Rotation {
  cosines: Float64Array;
  sines: Float64Array;
  mirror: Int32Array;
}

export function rotated({ cosines, sines, mirror }: Rotation, x: Float64Array): Float64Array {
  const image = new Float64Array(x.length);
  for (let k = 0; k < x.length; k++) image[k] = cosines[k] * x[k] - sines[k] * x[mirror[k]];
  return image;
}

/** In a weak bath the slow modes have tiny entries off the diagonal of X. In this basis those keep all their digits. */
export class Eigenbasis implements Variables {
  readonly matrix: SymmetricMatrix;
  /** U, with an eigenstate in each row. */
  readonly #vectors: Float64Array;
  readonly #frequencies: Float64Array;
  readonly #mirror: Int32Array;

  constructor(readonly lindbladian: Lindbladian) {
    const { states: n, hamiltonian } = lindbladian;
    const { values, vectors } = eigensystem(n, (dense) => writeDense(hamiltonian, dense));
    const energies = values.map((value, a) =>
      rayleighQuotient(hamiltonian, vectors.subarray(a * n, (a + 1) * n), value)
    );
    this.#vectors = vectors;
    this.#frequencies = new Float64Array(n * n).map((_, k) => energies[Math.floor(k / n)] - energies[k % n]);
    this.#mirror = new Int32Array(n * n).map((_, k) => k % n * n + Math.floor(k / n));
    // H acts on the first half of an embedded vector, and the bath on the second.
    const diagonal = new Float64Array(2 * n * n);
    diagonal.set(lindbladian.matrix.diagonal, n * n);
    const bonds = fromEntries(
      2 * n * n,
      (emit) => this.#mirror.forEach((other, k) => emit(k, other, -this.#frequencies[k])),
    );
    this.matrix = { diagonal, bonds };
  }

  /** The symmetric and the antisymmetric part of X. */
  parts(x: Float64Array): Float64Array[] {
    const [even, odd] = [new Float64Array(x.length), new Float64Array(x.length)];
    for (let k = 0; k < x.length; k++) {
      even[k] = (x[k] + x[this.#mirror[k]]) / 2;
      odd[k] = (x[k] - x[this.#mirror[k]]) / 2;
    }
    return [even, odd];
  }

  /** X, and after it the same ρ in the variables of the lindbladian. */
  embed(x: Float64Array): Float64Array {
    const both = new Float64Array(2 * x.length);
    both.set(x);
    both.set(this.toSites(x), x.length);
    return both;
  }

  /** The time must be a power of two, so that ω t is not rounded, and two rotations are exactly the next. */
  rotation(time: number): Rotation {
    return {
      cosines: this.#frequencies.map((frequency) => Math.cos(frequency * time)),
      sines: this.#frequencies.map((frequency) => Math.sin(frequency * time)),
      mirror: this.#mirror,
    };
  }

  /** U X Uᵀ, or Uᵀ X U. */
  #transformed(x: Float64Array, isBack: boolean): Float64Array {
    const n = this.lindbladian.states;
    return withScratch(() => {
      const rows = matrixOf(this.#vectors, n, n);
      const u = isBack ? transposed(rows) : rows;
      return entries(product(product(u, matrixOf(x, n, n)), transposed(u))).slice();
    });
  }

  /** Turns each pair √2 Re ρ_ab, √2 Im ρ_ab into the pair X_ab, X_ba, or back, in place. */
  #mix(pairs: Float64Array): Float64Array {
    for (let k = 0; k < pairs.length; k++) {
      const other = this.#mirror[k];
      if (other <= k) continue;
      const first = pairs[k];
      pairs[k] = Math.SQRT1_2 * (first + pairs[other]);
      pairs[other] = Math.SQRT1_2 * (first - pairs[other]);
    }
    return pairs;
  }

  /** X from the variables of the lindbladian. */
  fromSites(x: Float64Array): Float64Array {
    return this.#transformed(this.#mix(unordered(this.lindbladian, x)), false);
  }

  toSites(x: Float64Array): Float64Array {
    const { order } = this.lindbladian;
    const pairs = this.#mix(this.#transformed(x, true));
    const ordered = new Float64Array(x.length);
    for (let row = 0; row < x.length; row++) ordered[row] = pairs[order[row]];
    return ordered;
  }
}
