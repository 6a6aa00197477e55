/** `structured.ts [CASES] [SEED]` looks for silently wrong values and false verdicts, and fails if it finds one. */
import { countOf, printTable } from "./measure.ts";
import { type Case, drawCase, FAMILIES, judgeCase, type Judged, mirrorError } from "./structured_study.ts";

/** Extended orbitals take hours on a large lattice, so a case that is estimated at more than this is skipped. */
const MOST_SECONDS = 10;
/** The orbitals are found densely up to 256 sites, and on patches above. */
const SIZES = [10, 12, 24, 60, 150, 250, 270, 400];

const [cases = 200, seed = 1] = Deno.args.map(Number);
const found: { family: string; ratio: number | null | undefined; judged: (Judged | undefined)[] }[] = [];

function fail(index: number, { family, spec }: Case, fault: string): void {
  console.log(`Case ${index}, ${family} on ${spec.size} sites: ${fault}.`);
  Deno.exitCode = 1;
}

for (let index = 0; index < countOf(cases, 1); index++) {
  const single = drawCase(seed, index, SIZES, [1]);
  const ratio = await mirrorError(single, MOST_SECONDS);
  if ((ratio ?? 0) > 1) fail(index, single, `off by ${ratio} times the tolerance`);
  const judged: (Judged | undefined)[] = [];
  for (const drawn of [drawCase(seed, index, [8, 10], [1, 20, 100]), single]) {
    const one = await judgeCase(drawn, MOST_SECONDS);
    if ((one?.error ?? 0) > 0.1) fail(index, drawn, `"reliable", but off by ${one!.error}`);
    judged.push(one);
  }
  found.push({ family: single.family, ratio, judged });
}

const rowOf = (family: string): string[] => {
  const own = found.filter((one) => one.family === family);
  const ratios = own.flatMap(({ ratio }) => ratio ?? []);
  const verdicts = own.flatMap(({ judged }) => judged.flatMap((one) => one ?? []));
  const errors = verdicts.flatMap(({ error }) => error ?? []);
  return [
    family,
    `${ratios.length} / ${own.filter(({ ratio }) => ratio === null).length} / ` +
    own.filter(({ ratio }) => ratio === undefined).length,
    ratios.length > 0 ? Math.max(...ratios).toFixed(2) : "",
    `${errors.length} / ${verdicts.length - errors.length} / ${2 * own.length - verdicts.length}`,
    errors.length > 0 ? `${(100 * Math.max(...errors)).toFixed(1)}%` : "",
  ];
};
printTable(
  ["fields", "checked / warned / skipped", "error / tolerance", "reliable / not / skipped", "worst reliable"],
  Object.keys(FAMILIES).map(rowOf),
);
