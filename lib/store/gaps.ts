/** What a stored run lacks, as ranges and in words. */
import type { ObservableName } from "../observables/table.ts";
import type { Shard } from "./shards.ts";

const MOST_RANGES_SHOWN = 12;

/** The ranges [first, last] that some rising indices leave out of the numbers from `start` up to `end`. */
export function gapsIn(indices: number[], end: number, start = 0): [number, number][] {
  const gaps: [number, number][] = [];
  let next = start;
  for (const index of [...indices, end]) {
    if (index > next) gaps.push([next, index - 1]);
    next = index + 1;
  }
  return gaps;
}

export function missingWarning(gaps: [number, number][], count: number, isDamaged: boolean): string {
  const missing = gaps.reduce((sum, [first, last]) => sum + last - first + 1, 0);
  const ranges = gaps.slice(0, MOST_RANGES_SHOWN).map(([first, last]) => first === last ? first : `${first}-${last}`);
  if (gaps.length > MOST_RANGES_SHOWN) ranges.push("...");
  const damage = isDamaged ? " Some records are torn or damaged, and are left out." : "";
  return `${missing} of ${count} realisations are missing: ${ranges.join(", ")}.${damage}`;
}

/** `held` lists the observables of each realisation that is left out for lack of the others, or of some times. */
export function partialWarnings(held: ObservableName[][], all: ObservableName[]): string[] {
  const groups = Map.groupBy(held.filter(({ length }) => length > 0), (names) => names.join());
  return [...groups].map(([names, { length }]) =>
    names === all.join()
      ? `${length} of the missing realisations hold only some of the times. A run of the stored spec adds the others, ` +
        "and one with --times averages those that it lists."
      : `${length} of the missing realisations hold only ${names}. A run of the stored spec adds the other observables, ` +
        `and one with --observe ${names} averages these.`
  );
}

export function shardWarning({ index, count }: Shard): string {
  return `These averages are over shard ${index}/${count} alone, which does not read what the others have stored. ` +
    "lbit report averages the whole study.";
}
