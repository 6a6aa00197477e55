/**
 * The truncation study: `accuracy.ts [CASES] [SEED] [graphs]` prints the worst ratio of error to tolerance, and fails
 * above 1.
 */
import { realizationCost } from "../lib/spec/plan.ts";
import { resolveSpec } from "../lib/spec/resolve.ts";
import { checkCase, drawCase, drawGraphCase, type Finding, TOLERANCES } from "./accuracy_study.ts";
import { countOf, printTable } from "./measure.ts";

const [cases = 300, seed = 1] = Deno.args.map(Number);
const draw = Deno.args[2] === "graphs" ? drawGraphCase : drawCase;
const findings: Finding[] = [];
let skipped = 0;
for (let index = 0; index < countOf(cases); index++) {
  findings.push(...await checkCase(draw(seed, index, 0.7)));
  // An untruncated run of a large case would take hours, so a far tighter tolerance stands in for it there.
  const large = resolveSpec({ ...draw(seed, cases + index, 2.5), tolerance: 1e-9 });
  if (realizationCost(large).seconds < 1) findings.push(...await checkCase(large, TOLERANCES.slice(0, 3), 1e-9));
  else skipped++;
}
findings.sort((a, b) => b.ratio - a.ratio);

const worst = (name: string, tolerance: number): string =>
  findings.find((found) => found.observable === name && found.tolerance === tolerance)?.ratio.toFixed(3) ?? "";
const names = [...new Set(findings.map(({ observable }) => observable))].sort();
printTable(
  ["observable", ...TOLERANCES.map((x) => x.toExponential())],
  names.map((name) => [name, ...TOLERANCES.map((x) => worst(name, x))]),
);
const checked = new Set(findings.map(({ spec }) => spec)).size;
console.log(`${checked} cases were checked, and ${skipped} were skipped as too costly. The worst:`);
for (const finding of findings.slice(0, 5)) console.log(JSON.stringify(finding));
if (findings[0].ratio > 1) Deno.exit(1);
