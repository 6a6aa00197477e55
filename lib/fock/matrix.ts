/** Operators as matrices among the configurations of a space. */
import type { SymmetricMatrix } from "../linalg/symmetric.ts";
import { Arena } from "../support/arena.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { Accumulator, fromEntries, fromRows, type Sparse } from "../support/sparse.ts";
import { operatorOf } from "../system/hamiltonian.ts";
import { isReal, type Operator } from "../system/operator.ts";
import type { System } from "../system/system.ts";
import { FullSpace } from "./full_space.ts";
import { packedMatrix, termsOnPlaces } from "./packed_matrix.ts";
import { asRealStrings, matrixOfStrings, stringsOf } from "./pauli_strings.ts";
import { SectorSpace } from "./sector_space.ts";
import type { Space, Vector } from "./space.ts";

/** A + iB. Row s lists what the operator makes of configuration s, so that this is the transpose. */
export interface ComplexMatrix {
  real: Sparse;
  imaginary: Sparse;
}

export function transitionsOf(operator: Operator, space: Space): ComplexMatrix {
  const arena = new Arena();
  const [real, imaginary] = (["re", "im"] as const).map((part) => {
    const terms = operator.filter(({ coefficient }) => coefficient[part] !== 0);
    const sums = new Accumulator(space.dimension);
    return fromRows(Array.from({ length: space.dimension }, (_, state) => {
      checkpoint();
      for (const { coefficient, factors } of terms) {
        const moved = space.apply(factors, state);
        if (moved) sums.add(moved.target, coefficient[part] * moved.amplitude);
      }
      return sums.take(arena);
    }));
  });
  return { real, imaginary };
}

/** O ψ */
export function applyMatrix({ real, imaginary }: ComplexMatrix, psi: Vector): Vector {
  const image = new Float64Array(psi.length);
  for (let s = 0; 2 * s < psi.length; s++) {
    for (let k = real.start[s]; k < real.start[s + 1]; k++) {
      image[2 * real.index[k]] += real.value[k] * psi[2 * s];
      image[2 * real.index[k] + 1] += real.value[k] * psi[2 * s + 1];
    }
    for (let k = imaginary.start[s]; k < imaginary.start[s + 1]; k++) {
      image[2 * imaginary.index[k]] -= imaginary.value[k] * psi[2 * s + 1];
      image[2 * imaginary.index[k] + 1] += imaginary.value[k] * psi[2 * s];
    }
  }
  return image;
}

/**
 * H = A + iB as a real symmetric matrix. That is A if H is real, and otherwise it has twice as many rows:
 *
 *     M = | A  -B |        M (ψ, -iψ) = (H ψ, -i H ψ)
 *         | B   A |
 */
export function hamiltonianMatrix(system: System, space: Space): SymmetricMatrix {
  const { hamiltonian } = system;
  if (space instanceof SectorSpace && hamiltonian.otherTerms.length === 0) {
    return packedMatrix(termsOnPlaces(system), space.basis, space.order);
  }
  if (space instanceof FullSpace && system.site.statistics === "spins") {
    const strings = asRealStrings(stringsOf(hamiltonian, space), space.qubits);
    return matrixOfStrings(strings, space.qubits + Number(!isReal(hamiltonian.otherTerms)));
  }
  const { real, imaginary } = transitionsOf(operatorOf(hamiltonian, system.site), space);
  const n = space.dimension;
  const copies = isReal(hamiltonian.otherTerms) ? [0] : [0, n];
  const diagonal = new Float64Array(copies.length * n);
  const bonds = fromEntries(diagonal.length, (emit) => {
    for (let s = 0; s < n; s++) {
      for (let k = real.start[s]; k < real.start[s + 1]; k++) {
        for (const first of copies) {
          if (real.index[k] === s) diagonal[first + s] = real.value[k];
          else emit(first + real.index[k], first + s, real.value[k]);
        }
      }
      for (let k = imaginary.start[s]; k < imaginary.start[s + 1]; k++) {
        emit(imaginary.index[k], n + s, -imaginary.value[k]);
        emit(n + imaginary.index[k], s, imaginary.value[k]);
      }
    }
  });
  return { diagonal, bonds };
}
