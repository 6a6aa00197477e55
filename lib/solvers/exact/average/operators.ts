/** The averages over time of operators that are not diagonal among the configurations, from the spectrum. */
import { withScratch } from "../../../kernel/wasm.ts";
import { addUpperProduct, columnsOf, complexZeros, conjugate, transpose } from "../../../linalg/complex.ts";
import type { CoherenceQuestion } from "../../../questions/questions.ts";
import { capacityOf } from "../../../system/site.ts";
import type { System } from "../../../system/system.ts";
import type { TimeAverage } from "../../../system/time_average.ts";
import { eigenbasesOf, overlapsIn, turned } from "../eigenbasis.ts";
import type { Evolution } from "../evolution.ts";
import { levelPairSums } from "../level_pairs.ts";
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
  question: CoherenceQuestion,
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
