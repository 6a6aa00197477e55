/** The evolution by full diagonalisation: ψ(t) = Σ_k |k> exp(-i E_k t) <k|ψ(0)>. */
import { hamiltonianMatrix } from "../../fock/matrix.ts";
import type { Space, Vector } from "../../fock/space.ts";
import { spaceOf } from "../../fock/vectors.ts";
import { angle } from "../../kernel/phases.ts";
import { eigensystem } from "../../linalg/eigen.ts";
import { rayleighQuotient, type SymmetricMatrix, writeDense } from "../../linalg/symmetric.ts";
import { checkpoint } from "../../support/checkpoint.ts";
import type { System } from "../../system/system.ts";
import { type Evolution, type Evolver, type Spectrum, unitaryEvolution } from "./evolution.ts";
import type { Propagator } from "./propagator.ts";

export function spectrumOf(matrix: SymmetricMatrix): Spectrum {
  const n = matrix.diagonal.length;
  const found = eigensystem(n, (dense) => writeDense(matrix, dense));
  const vectors = Array.from(found.values, (_, k) => found.vectors.subarray(k * n, (k + 1) * n));
  const energies = found.values.map((estimate, k) => {
    checkpoint();
    return rayleighQuotient(matrix, vectors[k], estimate);
  });
  return { energies, vectors };
}

/** An eigenvector with a smaller overlap than this adds nothing. */
const LEAST_OVERLAP = 1e-17;
/** Levels that are closer than this share of the largest energy count as one. */
const DEGENERATE = 1e-13;

/** <k|ψ> for each k. */
export function overlapsWith({ vectors }: Spectrum, psi: Vector): Vector {
  const overlaps = new Float64Array(psi.length);
  psi.forEach((part, entry) => {
    if (part === 0) return;
    for (let k = 0; k < vectors.length; k++) overlaps[2 * k + entry % 2] += vectors[k][entry >> 1] * part;
  });
  return overlaps;
}

/** Adds (re + i im) |k> to ψ. */
function addEigenvector(psi: Vector, re: number, im: number, vector: Float64Array): void {
  for (let s = 0, n = vector.length; s < n; s++) {
    const entry = vector[s];
    psi[2 * s] += re * entry;
    psi[2 * s + 1] += im * entry;
  }
}

/** <a|ψ(t)> = <a|ψ(0)> exp(-i E_a t) for each level a. */
export function amplitudesAt(energies: Float64Array, overlaps: Vector, time: number): Vector {
  const psi = new Float64Array(overlaps.length);
  energies.forEach((energy, a) => {
    const phase = angle(energy, time);
    const [re, im] = [overlaps[2 * a], overlaps[2 * a + 1]];
    psi[2 * a] = re * Math.cos(phase) + im * Math.sin(phase);
    psi[2 * a + 1] = im * Math.cos(phase) - re * Math.sin(phase);
  });
  return psi;
}

function stateAt({ energies, vectors }: Spectrum, overlaps: Vector, time: number): Vector {
  checkpoint();
  const amplitudes = amplitudesAt(energies, overlaps, time);
  const psi = new Float64Array(overlaps.length);
  vectors.forEach((vector, k) => {
    if (Math.abs(overlaps[2 * k]) + Math.abs(overlaps[2 * k + 1]) < LEAST_OVERLAP) return;
    addEigenvector(psi, amplitudes[2 * k], amplitudes[2 * k + 1], vector);
  });
  return psi;
}

/** Σ_E |(P_E ψ)(s)|², where P_E projects on the level of energy E, degenerate or not. */
function averageProbabilities({ energies, vectors }: Spectrum, overlaps: Vector): Float64Array {
  const n = energies.length;
  const gap = DEGENERATE * Math.max(Math.abs(energies[0]), Math.abs(energies[n - 1]));
  const total = new Float64Array(n);
  const projected = new Float64Array(2 * n);
  vectors.forEach((vector, k) => {
    addEigenvector(projected, overlaps[2 * k], overlaps[2 * k + 1], vector);
    if (k + 1 < n && energies[k + 1] - energies[k] <= gap) return;
    for (let s = 0; s < n; s++) total[s] += projected[2 * s] ** 2 + projected[2 * s + 1] ** 2;
    projected.fill(0);
  });
  return total;
}

export function spectralPropagator(spectrum: Spectrum): Propagator {
  return {
    evolve(psi, times, visit): void {
      const overlaps = overlapsWith(spectrum, psi);
      for (const time of times) visit(stateAt(spectrum, overlaps, time));
    },
    averageProbabilities: (psi) => averageProbabilities(spectrum, overlapsWith(spectrum, psi)),
  };
}

export function spectralEvolution(system: System, space: Space, spectrum: Spectrum): Evolution {
  return { ...unitaryEvolution(system, space, spectralPropagator(spectrum)), spectrum };
}

export const byDiagonalisation: Evolver = (system) => {
  const space = spaceOf(system);
  return spectralEvolution(system, space, spectrumOf(hamiltonianMatrix(system, space)));
};
