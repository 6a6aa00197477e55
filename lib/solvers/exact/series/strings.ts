/** The Chebyshev series for spins whose number of up spins is not fixed. H acts as Pauli strings, and is never stored. */
import type { FullSpace } from "../../../fock/full_space.ts";
import { asRealStrings, diagonalOf, type PauliString, signOf, stringsOf } from "../../../fock/pauli_strings.ts";
import { spaceOf } from "../../../fock/vectors.ts";
import { allocateBytes, copyIn, heap, kernel, REAL } from "../../../kernel/wasm.ts";
import { once } from "../../../support/tasks.ts";
import { evolutionBy, type Evolver } from "../evolution.ts";
import type { Propagator } from "../propagator.ts";
import { type SeriesMatrix, seriesPropagator, spectralMargin } from "./chebyshev.ts";

/** The kernel takes this many words at once, and a string there has this many numbers. */
const GROUP = 8;
const RECORD = 2 + 2 * GROUP;

/** Real strings times a factor, laid out for `stepStrings`. */
function stringsInKernel(strings: PauliString[], factor: number): number {
  const address = allocateBytes(REAL * RECORD * strings.length);
  const { f64, i32 } = heap();
  strings.forEach(({ x, z, re }, k) => {
    const at = address / REAL + RECORD * k;
    i32.set([REAL * (x & ~1), z], 2 * at);
    for (let s = 0; s < GROUP; s++) f64[at + 2 + GROUP + s] = -(f64[at + 2 + s] = factor * re * signOf(z & s));
  });
  return address;
}

/** A function that sets up the series of a sum of strings in the kernel. */
function seriesMatrixOf(given: PauliString[], qubits: number): () => SeriesMatrix {
  const strings = asRealStrings(given, qubits);
  const n = 2 ** qubits;
  const holdsBoth = strings.some(({ x }) => x >= n);
  const diagonal = diagonalOf(strings, Math.max(Math.log2(GROUP), qubits + Number(holdsBoth)));
  const flipping = strings.filter(({ x }) => x !== 0).sort((a, b) => (a.x & 1) - (b.x & 1));
  const odd = flipping.filter(({ x }) => x & 1).length;
  let [least, most] = [Infinity, -Infinity];
  for (let s = 0; s < n; s++) [least, most] = [Math.min(least, diagonal[s]), Math.max(most, diagonal[s])];
  const centre = (least + most) / 2;
  const flips = flipping.reduce((sum, { re }) => sum + Math.abs(re), 0);
  const halfWidth = (most - least) / 2 + flips + spectralMargin(least - flips, most + flips);
  for (let s = 0; s < diagonal.length; s++) diagonal[s] = (diagonal[s] - centre) * 2 / halfWidth;
  const { length } = diagonal;
  return () => {
    const [diagonalAt, stringsAt] = [copyIn(diagonal), stringsInKernel(flipping, 2 / halfWidth)];
    const step = (next: number, current: number, previous: number): void =>
      kernel.stepStrings(length, next, current, previous, diagonalAt, stringsAt, flipping.length - odd, odd);
    return {
      length,
      recursion: { centre, halfWidth, step },
      holdsBoth,
      split(psi, part, into): void {
        for (let s = 0; s < n; s++) into[s] = psi[2 * s + part];
        if (holdsBoth) { for (let s = 0; s < n; s++) into[n + s] = psi[2 * s + 1]; }
      },
      // Where a vector (x, y) stands for x + iy, the series is that of the first sum, plus i times that of the second.
      join(re, im, psi): void {
        for (let s = 0; s < n; s++) {
          psi[2 * s] = holdsBoth ? re[s] - im[n + s] : re[s];
          psi[2 * s + 1] = holdsBoth ? re[n + s] + im[s] : im[s];
        }
      },
    };
  };
}

/** exp(-i H t) for a sum of strings on some qubits. Backwards in time it is the series of -H. */
export function stringPropagator(
  strings: PauliString[],
  qubits: number,
  progress?: (share: number) => void,
): Propagator {
  const [forwards, backwards] = [1, -1].map((sign) =>
    once(() => {
      const signed = strings.map(({ x, z, re, im }) => ({ x, z, re: sign * re, im: sign * im }));
      return seriesPropagator(seriesMatrixOf(signed, qubits), progress);
    })
  );
  return {
    evolve: (psi, times, visit) =>
      (times.every((time) => time >= 0) ? forwards : backwards)().evolve(psi, times.map(Math.abs), visit),
  };
}

export const byStringSeries: Evolver = (system, progress) => {
  const space = spaceOf(system) as FullSpace;
  return evolutionBy(system, space, stringPropagator(stringsOf(system.hamiltonian, space), space.qubits, progress));
};
