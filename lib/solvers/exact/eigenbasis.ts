/** U(t) written out in full, for the work that needs every eigenvector at once. Use it inside `withScratch`. */
import type { Space, Vector } from "../../fock/space.ts";
import { withScratch } from "../../kernel/wasm.ts";
import { adjoint, type ComplexMatrix, complexProduct, complexZeros } from "../../linalg/complex.ts";
import { entries } from "../../linalg/matrix.ts";
import { amplitudesAt, type Spectrum } from "./spectrum.ts";

/** U(t) = Σ_a |end a> exp(-i E_a t) <start a|. Each matrix has the entries <s|a>, in a row for each level a. */
export interface Eigenbasis {
  start: ComplexMatrix;
  end: ComplexMatrix;
  /** Rising. */
  energies: Float64Array;
  /** exp(-i E_a t) */
  phasesAt(time: number): Vector;
}

/** Levels that are closer than this share of the spectrum's width may be mixed by more than rounding. */
const CLOSE = 1e-6;

/**
 * The real matrix of a complex H has each level twice, with (x, y) for x + iy and for i (x + iy). One of the two will do.
 * Among close levels it is not known which are such a pair, so all are kept, with the factor 1 / √2.
 */
function keptLevels(energies: Float64Array): { levels: number[]; factors: number[] } {
  const close = CLOSE * (energies.at(-1)! - energies[0]);
  const kept = { levels: [] as number[], factors: [] as number[] };
  for (let a = 0; a < energies.length; a += 2) {
    const isAlone = !(energies[a] - energies[a - 1] <= close || energies[a + 2] - energies[a + 1] <= close);
    kept.levels.push(...isAlone ? [a] : [a, a + 1]);
    kept.factors.push(...isAlone ? [1] : [Math.SQRT1_2, Math.SQRT1_2]);
  }
  return kept;
}

function eigenbasisOf(spectrum: Spectrum, states: number): Eigenbasis {
  const isReal = spectrum.energies.length === states;
  const { levels, factors = [] } = isReal ? { levels: [...spectrum.energies.keys()] } : keptLevels(spectrum.energies);
  const vectors = complexZeros(levels.length, states, isReal);
  spectrum.eachEigenvector(levels, "double", (row, k) => {
    if (isReal) return entries(vectors.re).set(entries(row), k * states);
    const scaled = entries(row).map((entry) => factors[k] * entry);
    entries(vectors.re).set(scaled.subarray(0, states), k * states);
    entries(vectors.im!).set(scaled.subarray(states), k * states);
  });
  const energies = Float64Array.from(levels, (a) => spectrum.energies[a]);
  const ones = new Float64Array(2 * levels.length).map((_, k) => 1 - k % 2);
  return { start: vectors, end: vectors, energies, phasesAt: (time) => amplitudesAt(energies, ones, time) };
}

/** A basis, and the places of the times that it serves among some. */
export interface TimesOfBasis {
  basis: Eigenbasis;
  places: number[];
}

interface Diagonalised {
  space: Space;
  spectrum?: Spectrum;
  eigenbases?(times: number[]): TimesOfBasis[];
}

/** Of an evolution that has a spectrum. */
export function eigenbasesOf({ eigenbases, spectrum, space }: Diagonalised, times: number[]): TimesOfBasis[] {
  return eigenbases?.(times) ?? [{ basis: eigenbasisOf(spectrum!, space.dimension), places: [...times.keys()] }];
}

/** The product of two complex vectors, entry by entry. */
export function turned(psi: Vector, phases: Vector): Vector {
  const product = new Float64Array(psi.length);
  for (let k = 0; k < psi.length; k += 2) {
    product[k] = psi[k] * phases[k] - psi[k + 1] * phases[k + 1];
    product[k + 1] = psi[k] * phases[k + 1] + psi[k + 1] * phases[k];
  }
  return product;
}

/** Some vectors times a matrix. */
export function timesMatrix(vectors: Vector[], matrix: ComplexMatrix): Vector[] {
  return withScratch(() => {
    const { rows, columns } = matrix.re;
    const given = complexZeros(vectors.length, rows);
    [given.re, given.im!].map(entries).forEach((part, p) =>
      vectors.forEach((psi, k) => {
        for (let s = 0; s < rows; s++) part[k * rows + s] = psi[2 * s + p];
      })
    );
    const found = complexProduct(given, matrix);
    const parts = [entries(found.re), entries(found.im!)];
    return vectors.map((_, k) => {
      const psi = new Float64Array(2 * columns);
      for (let at = 0; at < psi.length; at++) psi[at] = parts[at & 1][k * columns + (at >> 1)];
      return psi;
    });
  });
}

/** <start a|ψ> for each level. */
export function overlapsIn({ start }: Eigenbasis, psi: Vector): Vector {
  return timesMatrix([psi], adjoint(start))[0];
}

/** U(t) on some vectors at once, or with `isInverse` its inverse. */
export function evolveAll(basis: Eigenbasis, vectors: Vector[], time: number, isInverse: boolean): Vector[] {
  const [from, to] = isInverse ? [basis.end, basis.start] : [basis.start, basis.end];
  const phases = basis.phasesAt(time).map((part, k) => isInverse && k % 2 === 1 ? -part : part);
  return timesMatrix(timesMatrix(vectors, adjoint(from)).map((overlaps) => turned(overlaps, phases)), to);
}
