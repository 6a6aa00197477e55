/** The Chebyshev series for any Hamiltonian, from its sparse matrix. */
import { hamiltonianMatrix } from "../../../fock/matrix.ts";
import { spaceOf } from "../../../fock/vectors.ts";
import { heap, REAL } from "../../../kernel/wasm.ts";
import type { Stepper } from "../../../linalg/series_sums.ts";
import { shiftedRow, spectralBounds, type SymmetricMatrix } from "../../../linalg/symmetric.ts";
import { padded } from "../algorithms/constants.ts";
import { type Evolver, unitaryEvolution } from "../evolution.ts";
import { type SeriesMatrix, seriesPropagator, spectralMargin } from "./chebyshev.ts";

function seriesMatrixOf(matrix: SymmetricMatrix): SeriesMatrix {
  const rows = matrix.diagonal.length;
  const length = padded(rows);
  const [least, most] = spectralBounds(matrix);
  const centre = (least + most) / 2;
  const halfWidth = (most - least) / 2 + spectralMargin(least, most);
  const step: Stepper["step"] = (...addresses) => {
    const [next, current, previous] = addresses.map((at) => heap().f64.subarray(at / REAL, at / REAL + length));
    for (let i = 0; i < rows; i++) next[i] = 2 / halfWidth * shiftedRow(matrix, centre, current, i) - previous[i];
    next.fill(0, rows);
  };
  return {
    length,
    recursion: { centre, halfWidth, step },
    split(psi, part, into): void {
      for (let s = 0; s < rows; s++) into[s] = psi[2 * s + part];
    },
    join(re, im, psi): void {
      for (let s = 0; s < rows; s++) {
        psi[2 * s] = re[s];
        psi[2 * s + 1] = im[s];
      }
    },
  };
}

export const bySparseSeries: Evolver = (system, progress) => {
  const space = spaceOf(system);
  const matrix = seriesMatrixOf(hamiltonianMatrix(system, space));
  return unitaryEvolution(system, space, seriesPropagator(() => matrix, progress));
};
