/**
 * The Lindblad equation (51), as a real matrix L on ρ among the configurations that the initial one can reach:
 *
 *     dρ_ab/dt = -i [H, ρ]_ab - (γ / 2) Σ_i (n_i(a) - n_i(b))² ρ_ab
 */
import { hamiltonianMatrix } from "../../../fock/matrix.ts";
import type { SectorSpace } from "../../../fock/sector_space.ts";
import type { Space } from "../../../fock/space.ts";
import { CompensatedSum } from "../../../linalg/compensated.ts";
import { banded } from "../../../linalg/supports.ts";
import { spectralBounds, type SymmetricMatrix } from "../../../linalg/symmetric.ts";
import { fromEntries, largestOf, rowOf, type Sparse, submatrices } from "../../../support/sparse.ts";
import { dephasingOf } from "../../../system/protocol.ts";
import { asConfiguration } from "../../../system/state.ts";
import type { System } from "../../../system/system.ts";

/**
 * Entry a n + b is ρ_aa, √2 Re ρ_ab for a < b, or √2 Im ρ_ba for a > b. In those variables the bath is the diagonal of
 * the matrix, and H is the rest, which is antisymmetric and joins only real to imaginary parts.
 */
export interface Lindbladian {
  space: SectorSpace;
  /** n, the number of states that can be reached, and the place of each in the basis of the space. */
  states: number;
  reached: Int32Array;
  /** H among those states. */
  hamiltonian: SymmetricMatrix;
  /** L, such that dρ/dt = L ρ. */
  matrix: SymmetricMatrix;
  /** The entry of ρ that each of its rows stands for. */
  order: Int32Array;
  start: Float64Array;
  /** Bounds on the imaginary parts of its eigenvalues, and on the real parts. */
  frequency: number;
  damping: number;
}

/** Shows ρ at some rising times, in the order of the rows of L. `progress` is told the share of the work that is done. */
export type BathSolver = (
  lindbladian: Lindbladian,
  times: number[],
  dephasing: number,
  visit: (x: Float64Array) => void,
  progress?: (share: number) => void,
) => void;

/** d Im ρ / dt = -[H, Re ρ], and d Re ρ / dt = [H, Im ρ] is minus its transpose. */
export function commutator({ diagonal, bonds }: SymmetricMatrix): Sparse {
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
function decayRates(dephasing: number, space: Space, reached: Int32Array): Float64Array {
  const n = reached.length;
  const rates = new Float64Array(n * n);
  for (let site = 0; site < space.sites; site++) {
    const counts = space.valuesOf(new Float64Array(space.sites).fill(1, site, site + 1));
    for (let a = 0; a < n; a++) {
      for (let b = 0; b < n; b++) rates[a * n + b] -= dephasing / 2 * (counts[reached[a]] - counts[reached[b]]) ** 2;
    }
  }
  return rates;
}

/** The states that hops lead to from the first, rising. */
function reachedFrom(first: number, hops: Sparse): Int32Array {
  const reached = new Set([first]);
  for (const state of reached) {
    const { index, value } = rowOf(hops, state);
    index.forEach((next, k) => value[k] !== 0 && reached.add(next));
  }
  return Int32Array.from(reached).sort();
}

export function lindbladianOf(system: System, space: SectorSpace): Lindbladian {
  const whole = hamiltonianMatrix(system, space);
  const initial = space.indexOf(asConfiguration(system.state));
  const reached = reachedFrom(initial, whole.bonds);
  const states = reached.length;
  const rates = decayRates(dephasingOf(system.protocol), space, reached);
  // States that differ only in their spins have one energy. Rounding must not part them, or it would act as a field.
  const firstAlike = (a: number): number => reached[rates.indexOf(0, a * states) - a * states];
  const diagonal = new Float64Array(states).map((_, a) => whole.diagonal[firstAlike(a)]);
  const hamiltonian = { diagonal, bonds: submatrices([whole.bonds], reached)[0] };
  const first = reached.indexOf(initial) * (states + 1);
  const unordered = { diagonal: rates, bonds: commutator(hamiltonian) };
  const fromStart = banded(unordered, [first]);
  // Where levels are equal, some entries of ρ stay 0. They are kept, so that ρ can be taken to another basis.
  const { order, matrix } = fromStart.order.length === rates.length ? fromStart : banded(unordered, [...rates.keys()]);
  const [least, most] = spectralBounds(hamiltonian);
  return {
    space,
    states,
    reached,
    hamiltonian,
    matrix,
    order,
    start: Float64Array.from(order, (entry) => Number(entry === first)),
    frequency: most - least,
    damping: largestOf(matrix.diagonal),
  };
}

/** Whether a row of the matrix stands for an imaginary part of ρ. */
export function isImaginary({ states, order }: Lindbladian, row: number): boolean {
  return Math.floor(order[row] / states) > order[row] % states;
}

/** The entries of ρ in the order a n + b. */
export function unordered({ order }: Lindbladian, x: Float64Array): Float64Array {
  const rho = new Float64Array(x.length);
  for (let row = 0; row < x.length; row++) rho[order[row]] = x[row];
  return rho;
}

/** Row i of L x, to twice the usual digits. Near a steady state its terms cancel almost wholly. */
export function preciseRow({ diagonal, bonds }: SymmetricMatrix, x: Float64Array, i: number): CompensatedSum {
  const sum = new CompensatedSum().add(diagonal[i], x[i]);
  for (let k = bonds.start[i]; k < bonds.start[i + 1]; k++) sum.add(bonds.value[k], x[bonds.index[k]]);
  return sum;
}

/** The diagonal of ρ in the whole basis, over its trace, which takes out the drift of rounding. */
export function probabilitiesIn({ space, states, reached, order }: Lindbladian, x: Float64Array): Float64Array {
  const p = new Float64Array(space.dimension);
  order.forEach((entry, k) => entry % (states + 1) === 0 && (p[reached[entry / (states + 1)]] = x[k]));
  const trace = p.reduce((a, b) => a + b);
  return p.map((weight) => weight / trace);
}

/** The entries of ρ in the whole basis, likewise. */
export function entriesIn(
  lindbladian: Lindbladian,
  x: Float64Array,
): (row: number, column: number) => [number, number] {
  const { space, states: n, reached } = lindbladian;
  const rho = unordered(lindbladian, x);
  const trace = reached.reduce((sum, _, a) => sum + rho[a * (n + 1)], 0);
  const places = new Int32Array(space.dimension).fill(-1);
  reached.forEach((state, a) => places[state] = a);
  return (row, column) => {
    const [a, b] = [places[row], places[column]];
    if (a < 0 || b < 0) return [0, 0];
    if (a === b) return [rho[a * (n + 1)] / trace, 0];
    const [first, second] = [Math.min(a, b), Math.max(a, b)];
    const scale = Math.SQRT1_2 / trace;
    return [scale * rho[first * n + second], Math.sign(b - a) * scale * rho[second * n + first]];
  };
}
