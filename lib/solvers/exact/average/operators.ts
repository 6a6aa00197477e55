/** The averages over time that need every eigenvector at once: of operators that are not diagonal, and in a circuit. */
import { withScratch } from "../../../kernel/wasm.ts";
import {
  addUpperProduct,
  columnsOf,
  complexProduct,
  complexZeros,
  conjugate,
  transpose,
} from "../../../linalg/complex.ts";
import { entries, unfilled } from "../../../linalg/matrix.ts";
import type { OffDiagonalQuestion } from "../../../questions/questions.ts";
import { capacityOf } from "../../../system/site.ts";
import type { System } from "../../../system/system.ts";
import type { TimeAverage } from "../../../system/time_average.ts";
import { eigenbasesOf, overlapsIn, turned } from "../eigenbasis.ts";
import type { Evolution } from "../evolution.ts";
import { dampingOf, levelPairSums } from "../level_pairs.ts";
import { eachEntry } from "../site_operators.ts";

interface Entries {
  rows: number[];
  columns: number[];
  values: number[];
}

/** Laid out time × site. With O_ab = <a|O|b> it is Σ_ab conj(ψ_a) O_ab ψ_b K(E_a - E_b), as in (57). */
export function spectralSiteAverages(
  { protocol, site: siteType }: System,
  evolution: Evolution,
  { share, tolerance }: TimeAverage,
  times: number[],
  question: OffDiagonalQuestion,
): Float64Array {
  const { space } = evolution;
  const bySite = Array.from({ length: space.sites }, (): Entries => ({ rows: [], columns: [], values: [] }));
  eachEntry(space, question, (site, row, column, value) => {
    bySite[site].rows.push(row);
    bySite[site].columns.push(column);
    bySite[site].values.push(value);
  });
  const average = { protocol, share, tolerance: tolerance / Math.min(capacityOf(siteType), space.mostParticles + 1) };
  const answer = new Float64Array(times.length * space.sites);
  withScratch(() => {
    for (const { basis, places } of eigenbasesOf(evolution, times)) {
      const own = places.map((t) => times[t]);
      const overlaps = overlapsIn(basis, evolution.initial!());
      const amplitudes = own.map((time) => turned(overlaps, basis.phasesAt(time)));
      bySite.forEach(({ rows, columns, values }, site) =>
        withScratch(() => {
          const [left, right] = [columnsOf(basis.end, rows, values), columnsOf(basis.end, columns)];
          // Re <O> is <(O + O†) / 2>, and Im <O> is <-i (O - O†) / 2>.
          const isRealPart = question.part === "re";
          const levels = basis.energies.length;
          const both = complexZeros(levels, levels, isRealPart && !basis.end.im);
          addUpperProduct(both, 0.5, conjugate(left), transpose(right));
          addUpperProduct(both, isRealPart ? 0.5 : -0.5, conjugate(right), transpose(left));
          const hermitian = isRealPart ? both : { re: both.im!, im: both.re, isConjugated: true };
          levelPairSums(hermitian, basis.energies, own, amplitudes, average)
            .forEach((value, k) => answer[places[k] * space.sites + site] = value);
        })
      );
    }
  });
  return answer;
}

/** (57) for complex eigenvectors: p(s) = Σ_ab <s|a> ψ_a K(E_a - E_b) conj(ψ_b <s|b>), at each time. */
export function averagedProbabilities(
  { protocol }: System,
  evolution: Evolution,
  average: TimeAverage,
  times: number[],
): Float64Array[] {
  const found: Float64Array[] = [];
  withScratch(() => {
    for (const { basis, places } of eigenbasesOf(evolution, times)) {
      const { energies, end, phasesAt } = basis;
      const n = energies.length;
      const overlaps = overlapsIn(basis, evolution.initial!());
      for (const t of places) {
        found[t] = withScratch(() => {
          const [damping] = dampingOf({ ...average, protocol }, times[t]);
          const psi = turned(overlaps, phasesAt(times[t]));
          const [dampings, parts] = [unfilled(n, n), complexZeros(n, n)];
          const [kernel, re, im, vectorRe, vectorIm] = [dampings, parts.re, parts.im!, end.re, end.im!].map(entries);
          for (let a = 0; a < n; a++) {
            for (let b = a; b < n; b++) kernel[a * n + b] = kernel[b * n + a] = damping(energies[b] - energies[a]);
            for (let k = a * n; k < (a + 1) * n; k++) {
              re[k] = psi[2 * a] * vectorRe[k] - psi[2 * a + 1] * vectorIm[k];
              im[k] = psi[2 * a] * vectorIm[k] + psi[2 * a + 1] * vectorRe[k];
            }
          }
          const damped = complexProduct({ re: dampings }, parts);
          const [x, y, dampedX, dampedY] = [parts.re, parts.im!, damped.re, damped.im!].map(entries);
          const p = new Float64Array(n);
          for (let k = 0; k < n * n; k++) p[k % n] += x[k] * dampedX[k] + y[k] * dampedY[k];
          return p;
        });
      }
    }
  });
  return found;
}
