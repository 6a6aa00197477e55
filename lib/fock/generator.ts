/** The Lindblad equation (51), as a real matrix on the entries of ρ that the initial state can reach. */
import { type OneBody, shiftedRow } from "../model/one_body.ts";
import type { System } from "../model/system.ts";
import { banded } from "../orbitals/window.ts";
import { fromEntries, largestOf, rowOf, type Sparse } from "../support/sparse.ts";
import { valuesOf } from "./answers.ts";
import type { Space } from "./evolution.ts";
import { manyBodyHamiltonian } from "./hamiltonian.ts";

/**
 * Entry a n + b is ρ_aa, √2 Re ρ_ab for a < b, or √2 Im ρ_ba for a > b. In those variables the bath is the diagonal of
 * the matrix, and H is the rest, which is antisymmetric and joins only real to imaginary parts.
 */
export interface Generator {
  states: number;
  matrix: OneBody;
  /** The entry of ρ that each of its rows stands for. */
  order: Int32Array;
  start: Float64Array;
  /** Bounds on the imaginary parts of its eigenvalues, and on the real parts. */
  frequency: number;
  damping: number;
}

/** d Im ρ / dt = -[H, Re ρ], and d Re ρ / dt = [H, Im ρ] is minus its transpose. */
function commutator({ diagonal, bonds }: OneBody): Sparse {
  const n = diagonal.length;
  return fromEntries(n * n, (emit) => {
    for (let a = 0; a < n; a++) {
      for (let b = a + 1; b < n; b++) {
        const join = (c: number, d: number, value: number): void => {
          if (value === 0) return;
          const real = Math.min(c, d) * n + Math.max(c, d);
          const scaled = c === d ? Math.SQRT2 * value : value;
          emit(b * n + a, real, scaled);
          emit(real, b * n + a, -scaled);
        };
        join(a, b, diagonal[b] - diagonal[a]);
        for (let k = bonds.start[a]; k < bonds.start[a + 1]; k++) join(bonds.index[k], b, -bonds.value[k]);
        for (let k = bonds.start[b]; k < bonds.start[b + 1]; k++) join(a, bonds.index[k], bonds.value[k]);
      }
    }
  });
}

/** -γ/2 Σ_i (n_i(a) - n_i(b))² */
function decayRates({ dephasing, levels }: System, space: Space): Float64Array {
  const n = space.basis.dimension;
  const rates = new Float64Array(n * n);
  for (const site of levels.keys()) {
    const counts = valuesOf(space, new Float64Array(levels.length).fill(1, site, site + 1));
    for (let a = 0; a < n; a++) {
      for (let b = 0; b < n; b++) rates[a * n + b] -= dephasing / 2 * (counts[a] - counts[b]) ** 2;
    }
  }
  return rates;
}

/** By Gershgorin's discs. */
function spectralWidth({ diagonal, bonds }: OneBody): number {
  const radii = diagonal.map((_, s) => rowOf(bonds, s).value.reduce((sum, hop) => sum + Math.abs(hop), 0));
  const edge = (sign: number): number =>
    diagonal.reduce((most, level, s) => Math.max(most, sign * level + radii[s]), -Infinity);
  return edge(1) + edge(-1);
}

export function generatorOf(system: System, space: Space): Generator {
  const states = space.basis.dimension;
  const hamiltonian = manyBodyHamiltonian(space);
  const first = space.start * (states + 1);
  const { order, matrix } = banded({ diagonal: decayRates(system, space), bonds: commutator(hamiltonian) }, [first]);
  const start = Float64Array.from(order, (entry) => Number(entry === first));
  return { states, matrix, order, start, frequency: spectralWidth(hamiltonian), damping: largestOf(matrix.diagonal) };
}

/** scale (L - shift) x */
export function applied({ matrix }: Generator, x: Float64Array, scale: number, shift = 0): Float64Array {
  const image = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) image[i] = scale * shiftedRow(matrix, shift, x, i);
  return image;
}

/** The diagonal of ρ over its trace, which takes out the drift of rounding. */
export function probabilitiesIn({ states, order }: Generator, x: Float64Array): Float64Array {
  const p = new Float64Array(states);
  order.forEach((entry, k) => entry % (states + 1) === 0 && (p[entry / (states + 1)] = x[k]));
  const trace = p.reduce((a, b) => a + b);
  return p.map((weight) => weight / trace);
}
