/** The study of truncated entropies: `entropy.ts [CASES] [SEED]` prints the distribution of error over tolerance. */
import { checkCase, drawCase, type Finding } from "./entropy_study.ts";
import { casesOf, countOf, printTable } from "./measure.ts";

const [cases = 100, seed = 1] = Deno.args.map(Number);

/** A reference counts while its own estimated error is under this share of the tolerance that it tests. */
const MOST_DOUBT = 0.2;

/** The finer cuts of the second part take most of the time, so it has only a share of the cases. */
const PARTS = [
  {
    title: "16 to 22 sites",
    share: 1,
    sites: [16, 22],
    weakest: 2,
    tolerances: [1e-2, 1e-3, 1e-4],
    reference: undefined,
  },
  { title: "100 to 1,000 sites", share: 0.4, sites: [100, 1000], weakest: 5, tolerances: [1e-2], reference: 5e-4 },
];

const ratioOf = ({ error, tolerance }: Finding): number => Math.abs(error) / tolerance;

function distribution(some: Finding[]): string[] {
  const ratios = some.map(ratioOf).sort((a, b) => a - b);
  const quantiles = [0.5, 0.9, 0.99, 1].map((share) => ratios[Math.ceil(share * ratios.length) - 1]);
  const bias = some.reduce((sum, { error, tolerance }) => sum + error / tolerance, 0) / some.length;
  const over = ratios.filter((ratio) => ratio > 1).length;
  return [String(some.length), ...quantiles.map((x) => x.toFixed(2)), String(over), bias.toFixed(2)];
}

for (const [part, { title, share, sites, weakest, tolerances, reference }] of casesOf(PARTS).entries()) {
  const count = countOf(Math.ceil(share * cases), 1);
  const all: Finding[] = [];
  for (let index = 0; index < count; index++) {
    all.push(...await checkCase(drawCase(seed, part * cases + index, sites, weakest), tolerances, reference));
  }
  const judged = all.filter(({ doubt, tolerance }) => doubt <= MOST_DOUBT * tolerance);
  const quiet = judged.filter(({ excess }) => excess === 0);
  const rows = Map.groupBy(quiet, ({ observable, tolerance }) => `\`${observable}\` | ${tolerance.toExponential()}`);
  console.log(`${title}, ${count} cases\n`);
  printTable(
    ["observable", "tolerance", "values", "median", "90%", "99%", "worst", "over 1", "bias"],
    [...rows].map(([label, some]) => [label, ...distribution(some)]).sort(([a], [b]) => a.localeCompare(b)),
  );
  const warned = judged.filter(({ excess }) => excess > 0);
  const worse = warned.filter(({ error, excess }) => Math.abs(error) > excess);
  console.log(`${all.length - judged.length} more values had no good reference.`);
  console.log(
    `${warned.length} more were warned of, and ${worse.length} of those were worse than estimated. The worst:`,
  );
  for (const finding of quiet.sort((a, b) => ratioOf(b) - ratioOf(a)).slice(0, 3)) console.log(JSON.stringify(finding));
  console.log();
}
