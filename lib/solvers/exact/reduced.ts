/**
 * The evolution of one configuration to any time, by ψ(t) = Q Rᵀ exp(-i E t) R e₀ (37). Q reduces H to a tridiagonal
 * matrix and leaves the configuration e₀ alone, and R diagonalises that. Only the evolved vectors are transformed back.
 * That is several times as fast as finding the eigenvectors of H, but it leaves the energies with the rounding of the
 * whole spectrum.
 */
import { hamiltonianMatrix } from "../../fock/matrix.ts";
import type { Vector } from "../../fock/space.ts";
import { spaceOf } from "../../fock/vectors.ts";
import { withScratch } from "../../kernel/wasm.ts";
import { entries, zeros } from "../../linalg/matrix.ts";
import { propagateFirstAxis } from "../../linalg/propagator.ts";
import type { SymmetricMatrix } from "../../linalg/symmetric.ts";
import { once } from "../../support/tasks.ts";
import { asConfiguration } from "../../system/state.ts";
import { type Evolver, unitaryEvolution } from "./evolution.ts";
import { spectralPropagator, spectrumOf } from "./spectrum.ts";

/** exp(-i (H - shift) t) on the configuration number `start`. Use it inside `withScratch`. */
function evolveConfiguration(
  { diagonal, bonds }: SymmetricMatrix,
  shift: number,
  start: number,
  times: number[],
  visit: (psi: Vector) => void,
): void {
  const n = diagonal.length;
  /** The reduction leaves the first axis alone, so the start changes places with the first configuration. */
  const swapped = (state: number): number => state === start ? 0 : state === 0 ? start : state;
  const matrix = zeros(n, n);
  const dense = entries(matrix);
  for (let state = 0; state < n; state++) {
    const row = swapped(state) * n;
    dense[row + swapped(state)] = diagonal[state] - shift;
    for (let k = bonds.start[state]; k < bonds.start[state + 1]; k++) {
      dense[row + swapped(bonds.index[k])] = bonds.value[k];
    }
  }
  propagateFirstAxis(matrix, times, (psi) => {
    const [re, im] = psi;
    psi.copyWithin(0, 2 * start, 2 * start + 2).set([re, im], 2 * start);
    visit(psi);
  });
}

/** Any vector that is not one configuration is evolved by the eigenvectors instead. */
export const byReduction: Evolver = (system) => {
  const space = spaceOf(system);
  const matrix = hamiltonianMatrix(system, space);
  const shift = matrix.diagonal[space.indexOf(asConfiguration(system.state))];
  const spectral = once(() => {
    const { energies, vectors } = spectrumOf(matrix);
    return spectralPropagator({ energies: energies.map((energy) => energy - shift), vectors });
  });
  return unitaryEvolution(system, space, {
    evolve(psi, times, visit): void {
      const one = psi.indexOf(1);
      const isConfiguration = one % 2 === 0 && psi.every((part, k) => k === one || part === 0);
      if (isConfiguration) withScratch(() => evolveConfiguration(matrix, shift, one / 2, times, visit));
      else spectral().evolve(psi, times, visit);
    },
  });
};
