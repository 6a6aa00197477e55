/** What follows from the eigenvectors |a> and the energies E_a, however they were found. */
import type { Vector } from "../../fock/space.ts";
import { copyIn, kernel, REAL, withScratch } from "../../kernel/wasm.ts";
import type { Precision } from "../../linalg/band.ts";
import { entries, type Matrix, unfilled } from "../../linalg/matrix.ts";
import { checkpoint } from "../../support/checkpoint.ts";
import type { Propagator } from "./propagator.ts";

/** That of a real symmetric matrix, or of the evolution over one period of a drive. Its eigenvectors are real. */
export interface Spectrum {
  /** Rising, and measured from the `offset`. An algorithm may refine each one in place when it finds its eigenvector. */
  energies: Float64Array;
  offset: number;
  /** <a|ψ> for each level a. */
  overlapsWith(psi: Vector): Vector;
  /** Refines the energies that matter to the phases of a state with these overlaps. */
  refineFor?(overlaps: Vector): void;
  /** Shows the eigenvectors of some rising levels, each as a row in the kernel that lasts for its visit. */
  eachEigenvector(levels: number[], precision: Precision, visit: (vector: Matrix, k: number) => void): void;
}

/** A part of a state with less weight than this adds nothing. */
const ROUNDED_WEIGHT = 1e-30;
/** Levels that are closer than this share of the largest energy count as one. */
const DEGENERATE = 1e-13;

/** The widest gap between two levels that count as one. */
export function degenerateGap({ energies, offset }: Pick<Spectrum, "energies" | "offset">): number {
  return DEGENERATE * Math.max(Math.abs(energies[0] + offset), Math.abs(energies.at(-1)! + offset));
}

/** The levels that hold all of a state but some weight, in rising order. The lightest are left out, a factor 2 at a time. */
export function levelsHolding(overlaps: Vector, weight: number): number[] {
  const mostLeftOut = Math.max(weight, ROUNDED_WEIGHT);
  const n = overlaps.length / 2;
  const weightOf = (a: number): number => overlaps[2 * a] ** 2 + overlaps[2 * a + 1] ** 2;
  // Class k has the weights from 2^-k times `mostLeftOut` up to the class before, and class 32 has the smallest.
  const classOf = (a: number): number => Math.clz32(Math.min(1, weightOf(a) / mostLeftOut) * 2 ** 31);
  const totals = new Float64Array(33);
  for (let a = 0; a < n; a++) totals[classOf(a)] += weightOf(a);
  let last = 32;
  for (let leftOut = totals[last]; last > 0 && leftOut <= mostLeftOut; leftOut += totals[last]) last--;
  const levels: number[] = [];
  for (let a = 0; a < n; a++) if (classOf(a) <= last) levels.push(a);
  return levels;
}

/** Adds (re + i im) |a> to ψ. */
function addEigenvector(psi: Vector, re: number, im: number, vector: Float64Array): void {
  for (let s = 0, n = vector.length; s < n; s++) {
    const entry = vector[s];
    psi[2 * s] += re * entry;
    psi[2 * s + 1] += im * entry;
  }
}

/** <a|ψ(t)> = <a|ψ(0)> exp(-i E_a t) for each level a. */
export function amplitudesAt(energies: Float64Array, overlaps: Vector, time: number): Vector {
  const n = energies.length;
  return withScratch(() => {
    const psi = unfilled(1, 2 * n + 2);
    kernel.amplitudesAt(n, REAL * psi.at, copyIn(energies), copyIn(overlaps), time);
    return entries(psi).slice(0, 2 * n);
  });
}

/** Σ_E |(P_E ψ)(s)|², where P_E projects on the level of energy E, degenerate or not. */
export function averageProbabilities(spectrum: Spectrum, psi: Vector): Float64Array {
  const { energies } = spectrum;
  const overlaps = spectrum.overlapsWith(psi);
  const levels = levelsHolding(overlaps, ROUNDED_WEIGHT);
  const gap = degenerateGap(spectrum);
  const total = new Float64Array(energies.length);
  const projected = new Float64Array(psi.length);
  function finishLevel(): void {
    for (let s = 0; s < total.length; s++) total[s] += projected[2 * s] ** 2 + projected[2 * s + 1] ** 2;
    projected.fill(0);
  }
  spectrum.eachEigenvector(levels, "double", (vector, k) => {
    const a = levels[k];
    if (k > 0 && energies[a] - energies[levels[k - 1]] > gap) finishLevel();
    addEigenvector(projected, overlaps[2 * a], overlaps[2 * a + 1], entries(vector));
  });
  finishLevel();
  return total;
}

/** A spectrum whose eigenvectors are all at hand, and the evolution ψ(t) = Σ_a |a> exp(-i E_a t) <a|ψ(0)> by them. */
export function listedSpectrum(
  energies: Float64Array,
  vectors: Float64Array[],
): { spectrum: Spectrum; propagator: Propagator } {
  const spectrum: Spectrum = {
    energies,
    offset: 0,
    overlapsWith(psi): Vector {
      const overlaps = new Float64Array(psi.length);
      psi.forEach((part, entry) => {
        if (part === 0) return;
        for (let a = 0; a < vectors.length; a++) overlaps[2 * a + entry % 2] += vectors[a][entry >> 1] * part;
      });
      return overlaps;
    },
    eachEigenvector: (levels, _, visit) =>
      withScratch(() => {
        const row = unfilled(1, energies.length);
        levels.forEach((a, k) => {
          entries(row).set(vectors[a]);
          visit(row, k);
        });
      }),
  };
  const propagator: Propagator = {
    evolve(initial, times, visit): void {
      const overlaps = spectrum.overlapsWith(initial);
      const levels = levelsHolding(overlaps, ROUNDED_WEIGHT);
      for (const time of times) {
        checkpoint();
        const amplitudes = amplitudesAt(energies, overlaps, time);
        const psi = new Float64Array(overlaps.length);
        for (const a of levels) addEigenvector(psi, amplitudes[2 * a], amplitudes[2 * a + 1], vectors[a]);
        visit(psi);
      }
    },
    averageProbabilities: (psi) => averageProbabilities(spectrum, psi),
  };
  return { spectrum, propagator };
}
