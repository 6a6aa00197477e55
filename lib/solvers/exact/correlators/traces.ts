/**
 * The correlators at infinite temperature, as traces over one sector. In the eigenbasis Z_x is a matrix Z^x_ab, and (59) is
 *
 *     tr Z_x(t) Z_o = Σ_ab exp(i (E_a - E_b) t) Z^x_ab Z^o_ba
 */
import type { Space } from "../../../fock/space.ts";
import { withScratch } from "../../../kernel/wasm.ts";
import {
  addUpperProduct,
  columnsOf,
  type ComplexMatrix,
  complexProduct,
  complexZeros,
  conjugate,
  transpose,
} from "../../../linalg/complex.ts";
import { entries } from "../../../linalg/matrix.ts";
import { byKind, type CorrelatorQuestion } from "../../../questions/questions.ts";
import { dot } from "../../../support/sparse.ts";
import type { Eigenbasis } from "../eigenbasis.ts";
import { type Averaging, levelPairSums } from "../level_pairs.ts";

/** Z_x(s) in each configuration. */
export function spinsAt(space: Space, site: number): Float64Array {
  return space.valuesOf(new Float64Array(space.sites).fill(2, site, site + 1)).map((twice) => twice - 1);
}

/**
 * The upper triangle of <a|Z|b>. If the levels are as many as the configurations they are orthonormal, and then
 * Z = ±(2P - 1) needs only the projector P on the rarer value of Z.
 */
function inEigenbasis(vectors: ComplexMatrix, z: Float64Array): ComplexMatrix {
  const levels = vectors.re.rows;
  const matrix = complexZeros(levels, levels, !vectors.im);
  const addProjector = (value: number, scale: number): void =>
    withScratch(() => {
      const part = columnsOf(vectors, [...z.keys()].filter((s) => z[s] === value));
      addUpperProduct(matrix, scale, conjugate(part), transpose(part));
    });
  if (levels > z.length) [1, -1].forEach((value) => addProjector(value, value));
  else {
    const rarer = z.reduce((sum, value) => sum + value) > 0 ? -1 : 1;
    addProjector(rarer, 2 * rarer);
    const real = entries(matrix.re);
    for (let a = 0; a < levels; a++) real[a * (levels + 1)] -= rarer;
  }
  return matrix;
}

/** Adds A_ab conj(B_ab) to each entry of an upper triangle. */
function addEntryProducts(total: ComplexMatrix, a: ComplexMatrix, b: ComplexMatrix): void {
  const n = total.re.rows;
  const [[re, im], [aRe, aIm], [bRe, bIm]] = [total, a, b].map((own) => [entries(own.re), entries(own.im ?? own.re)]);
  for (let row = 0; row < n; row++) {
    for (let k = row * (n + 1); k < (row + 1) * n; k++) {
      re[k] += aRe[k] * bRe[k];
      if (!total.im) continue;
      re[k] += aIm[k] * bIm[k];
      im[k] += aIm[k] * bRe[k] - aRe[k] * bIm[k];
    }
  }
}

/** The traces of one sector at some times that share an eigenbasis. Each is laid out time × column. */
class Traces {
  constructor(
    readonly space: Space,
    readonly basis: Eigenbasis,
    readonly times: number[],
    readonly average: Averaging | undefined,
    readonly progress: (share: number) => void,
  ) {}

  /** The sum (59) at each time, over the products Z^x_ab Z^o_ba that `add` gathers. */
  #sums(add: (total: ComplexMatrix) => void): number[] {
    const { basis: { energies, end, phasesAt }, times } = this;
    return withScratch(() => {
      const total = complexZeros(energies.length, energies.length, !end.im);
      add(total);
      return levelPairSums(total, energies, times, times.map(phasesAt), this.average);
    });
  }

  /** Σ_x tr Z_x(t) Z_x */
  autocorrelation(): Float64Array {
    const { space, basis: { start, end } } = this;
    return Float64Array.from(this.#sums((total) => {
      for (let site = 0; site < space.sites; site++) {
        withScratch(() => {
          const z = spinsAt(space, site);
          const later = inEigenbasis(end, z);
          addEntryProducts(total, later, start === end ? later : inEigenbasis(start, z));
        });
        this.progress((site + 1) / space.sites);
      }
    }));
  }

  twoTime(origin: number): Float64Array {
    const { space, basis: { start, end }, times } = this;
    const first = inEigenbasis(start, spinsAt(space, origin));
    const traces = new Float64Array(times.length * space.sites);
    for (let site = 0; site < space.sites; site++) {
      this.#sums((total) => addEntryProducts(total, inEigenbasis(end, spinsAt(space, site)), first))
        .forEach((trace, t) => traces[t * space.sites + site] = trace);
      this.progress((site + 1) / space.sites);
    }
    return traces;
  }

  /**
   * W = U Z_o U† among the configurations. With real eigenvectors Re W is symmetric and Im W antisymmetric, so their sum
   * has the same |W_sr|² + |W_rs|² as W, and stands in for it.
   */
  #evolved(z: ComplexMatrix, time: number): ComplexMatrix {
    const { end, energies: { length: n } } = this.basis;
    const phases = this.basis.phasesAt(time);
    const turned = complexZeros(n, n, !end.im);
    const [zRe, zIm, re, im] = [z.re, z.im, turned.re, turned.im].map((part) => part && entries(part));
    for (let a = 0; a < n; a++) {
      for (let b = a; b < n; b++) {
        const cos = phases[2 * a] * phases[2 * b] + phases[2 * a + 1] * phases[2 * b + 1];
        const sin = phases[2 * a + 1] * phases[2 * b] - phases[2 * a] * phases[2 * b + 1];
        const x = cos * zRe![a * n + b] - sin * (zIm?.[a * n + b] ?? 0);
        const y = sin * zRe![a * n + b] + cos * (zIm?.[a * n + b] ?? 0);
        re![a * n + b] = im ? x : x + y;
        re![b * n + a] = im ? x : x - y;
        if (im) im[b * n + a] = -(im[a * n + b] = y);
      }
    }
    return complexProduct(transpose(end), complexProduct(turned, conjugate(end)));
  }

  /** tr C† C / 2 = 2 Σ |W_sr|² over the configurations s and r that differ on the site x (60). One W serves all sites. */
  otoc(origin: number): Float64Array {
    const { space, times } = this;
    const n = space.dimension;
    const first = inEigenbasis(this.basis.start, spinsAt(space, origin));
    const spins = Array.from({ length: space.sites }, (_, site) => spinsAt(space, site));
    const weights = new Float64Array(n);
    const traces = new Float64Array(times.length * space.sites);
    times.forEach((time, t) =>
      withScratch(() => {
        const evolved = this.#evolved(first, time);
        const [re, im] = [entries(evolved.re), evolved.im && entries(evolved.im)];
        for (let s = 0; s < n; s++) {
          let sum = 0;
          for (let r = 0; r < n; r++) sum += weights[r] = re[s * n + r] ** 2 + (im ? im[s * n + r] ** 2 : 0);
          spins.forEach((z, site) => traces[t * space.sites + site] += sum - z[s] * dot(weights, z));
        }
        this.progress((t + 1) / times.length);
      })
    );
    return traces;
  }
}

/** The answer with the trace over one sector in place of the average. */
export function traceOver(
  space: Space,
  basis: Eigenbasis,
  times: number[],
  question: CorrelatorQuestion,
  average: Averaging | undefined,
  progress: (share: number) => void,
): Float64Array {
  const traces = new Traces(space, basis, times, average, progress);
  return withScratch(() =>
    byKind<Float64Array, CorrelatorQuestion>(question, {
      autocorrelation: ({ scale }) => traces.autocorrelation().map((trace) => scale * trace),
      twoTime: ({ origin }) => traces.twoTime(origin),
      otoc: ({ origin }) => traces.otoc(origin),
    })
  );
}
