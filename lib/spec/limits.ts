/** Refuses, before any work, the specs that no method can take. */
import { partnerCount, siteCount } from "../lattice/box.ts";
import { timeCount } from "../model/times.ts";
import { InputError, invalid, rough } from "../support/errors.ts";
import { checkDrive } from "./drive.ts";
import { columnAxesOf, valueCount } from "./layout.ts";
import type { Spec } from "./spec.ts";

/** The most entries of t_ij or of V_ij. */
const MOST_PAIRS = 2 ** 24;
/** The most cells of a table of times × sites. */
const MOST_CELLS = 1e8;

/** The limits that hold under every method. */
export function checkSizes(spec: Spec): void {
  checkDrive(spec);
  const sites = siteCount(spec);
  const times = timeCount(spec.times);
  for (const term of ["hopping", "interaction"] as const) {
    if (spec.bonds || spec.terms || sites * partnerCount(spec, term) <= MOST_PAIRS) continue;
    const most = Math.floor(MOST_PAIRS / sites);
    const requirement = `small enough that each of the ${sites} sites has at most ${most} partners`;
    throw invalid(`${term}Cutoff`, requirement, spec[`${term}Cutoff`]);
  }
  const width = Math.max(sites, ...spec.observables.map((name) => valueCount(columnAxesOf(spec, name))));
  if (times * width > MOST_CELLS) {
    throw invalid("times", `at most ${Math.floor(MOST_CELLS / width)} in number at this size`, times);
  }
}

/** The most numbers that the statistics of one spec hold, which are 800 MB. */
const MOST_HELD = 1e8;
/** What holding one realisation costs beside its values, counted in numbers. */
const HELD_BESIDE = 25;

/** `count` realisations of `length` values each. */
export function checkDistributionFits({ statistics }: Spec, count: number, length: number): void {
  if (!statistics || count * (length + HELD_BESIDE) <= MOST_HELD) return;
  throw new InputError(
    "statistics",
    `statistics hold every realisation, so they take at most ${rough(MOST_HELD)} numbers in all; got ${count} ` +
      `realisations of ${length} values. Ask for fewer sites, times or observables.`,
  );
}
