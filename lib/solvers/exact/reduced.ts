/**
 * The evolution under H at any time, by (37): H is reduced to a tridiagonal matrix from the initial state, and only the
 * evolved vectors are transformed back. That is several times as fast as finding the eigenvectors of H, but it leaves
 * the energies with the rounding of the whole spectrum.
 */
import { manyBodyHamiltonian } from "../../fock/hamiltonian.ts";
import { withScratch } from "../../kernel/wasm.ts";
import { entries, zeros } from "../../linalg/matrix.ts";
import { propagateFirstAxis } from "../../linalg/propagator.ts";
import type { System } from "../../model/build.ts";
import { type Evolution, spaceOf } from "./evolution.ts";

/** Each state is right up to a phase. */
export function reducedEvolution(system: System, times: number[]): Evolution {
  const space = spaceOf(system);
  const { start, basis: { dimension: n } } = space;
  /** The reduction leaves the first axis alone, so the initial state changes places with the first. */
  const swapped = (state: number): number => state === start ? 0 : state === 0 ? start : state;

  const eachState = (visit: (psi: Float64Array) => void): void => {
    const { diagonal, bonds } = manyBodyHamiltonian(space);
    const matrix = zeros(n, n);
    const dense = entries(matrix);
    for (let state = 0; state < n; state++) {
      const row = swapped(state) * n;
      dense[row + swapped(state)] = diagonal[state] - diagonal[start];
      for (let k = bonds.start[state]; k < bonds.start[state + 1]; k++) {
        dense[row + swapped(bonds.index[k])] = bonds.value[k];
      }
    }
    propagateFirstAxis(matrix, times, (psi) => {
      const [re, im] = psi;
      psi.copyWithin(0, 2 * start, 2 * start + 2).set([re, im], 2 * start);
      visit(psi);
    });
  };
  return { space, times, eachState: (visit) => withScratch(() => eachState(visit)) };
}
