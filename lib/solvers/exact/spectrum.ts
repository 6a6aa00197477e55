/** The evolution under H itself, by full diagonalisation in the sector of the initial state. */
import { manyBodyHamiltonian } from "../../fock/hamiltonian.ts";
import { angle } from "../../kernel/phases.ts";
import { eigensystem } from "../../linalg/eigen.ts";
import { rayleighQuotient, writeDense } from "../../linalg/symmetric.ts";
import type { System } from "../../model/build.ts";
import { checkpoint } from "../../support/checkpoint.ts";
import { type Evolution, type Space, spaceOf } from "./evolution.ts";

export interface Spectrum {
  space: Space;
  energies: Float64Array;
  vectors: Float64Array[];
}

export function diagonalize(system: System): Spectrum {
  const space = spaceOf(system);
  const n = space.basis.dimension;
  const hamiltonian = manyBodyHamiltonian(space);
  const found = eigensystem(n, (dense) => writeDense(hamiltonian, dense));
  const vectors = Array.from(found.values, (_, k) => found.vectors.subarray(k * n, (k + 1) * n));
  const energies = found.values.map((estimate, k) => {
    checkpoint();
    return rayleighQuotient(hamiltonian, vectors[k], estimate);
  });
  return { space, energies, vectors };
}

/** ψ(t) = Σ_k |k> exp(-i E_k t) <k|ψ(0)> */
function stateAt({ energies, vectors, space: { start } }: Spectrum, time: number): Float64Array {
  checkpoint();
  const psi = new Float64Array(2 * energies.length);
  vectors.forEach((vector, k) => {
    if (Math.abs(vector[start]) < 1e-17) return;
    const phase = angle(energies[k], time);
    const re = vector[start] * Math.cos(phase);
    const im = -vector[start] * Math.sin(phase);
    for (let s = 0; s < vector.length; s++) {
      psi[2 * s] += re * vector[s];
      psi[2 * s + 1] += im * vector[s];
    }
  });
  return psi;
}

/** The probability of each state averaged over infinite time: ψ(0) projected onto each level, degenerate or not. */
function averageProbabilities({ energies, vectors, space: { start } }: Spectrum): Float64Array {
  const n = energies.length;
  const gap = 1e-13 * Math.max(Math.abs(energies[0]), Math.abs(energies[n - 1]));
  const total = new Float64Array(n);
  const level = new Float64Array(n);
  vectors.forEach((vector, k) => {
    for (let s = 0; s < n; s++) level[s] += vector[start] * vector[s];
    if (k + 1 < n && energies[k + 1] - energies[k] <= gap) return;
    for (let s = 0; s < n; s++) total[s] += level[s] ** 2;
    level.fill(0);
  });
  return total;
}

export function spectralEvolution(spectrum: Spectrum, times: number[]): Evolution {
  return {
    space: spectrum.space,
    times,
    eachState: (visit) => times.forEach((time) => visit(stateAt(spectrum, time))),
    averageProbabilities: () => averageProbabilities(spectrum),
  };
}
