/** The bonds that fit in no window. Neither window of a `windowChange` knows of them. */
import { coordinate, rangeOf, shortest } from "../../lattice/box.ts";
import { MODELS } from "../../model/models/table.ts";
import type { Problem } from "../../model/problem.ts";
import { drawCopies } from "../../model/terms.ts";
import { rough, show } from "../../support/errors.ts";

type Term = "hopping" | "interaction";

/** Which bonds of a term those are, in words, and the largest factor among them. Undefined if there are none. */
function leftOut(problem: Problem, term: Term): { which: string; largest: number } | undefined {
  const { size, boundary, bonds } = problem;
  const window = problem.window!;
  if (bonds) {
    const factorOf = (bond: number[]): number => Math.abs(bond[term === "hopping" ? 2 : 3] ?? 1);
    const gap = ([i, j]: number[], axis: number): number =>
      Math.abs(shortest(problem, axis, coordinate(size, i, axis) - coordinate(size, j, axis)));
    const long = bonds.filter((bond) => factorOf(bond) > 0 && window.some((length, axis) => gap(bond, axis) >= length));
    if (long.length === 0) return undefined;
    const strongest = long.reduce((a, b) => factorOf(b) > factorOf(a) ? b : a);
    const which = `${long.length} of the ${bonds.length} bonds, such as that from site ${strongest[0]} to ${
      strongest[1]
    }`;
    return { which, largest: factorOf(strongest) };
  }
  const farthest = (axis: number): number => boundary[axis] === "periodic" ? size[axis] >> 1 : size[axis] - 1;
  const distance = Math.min(...window.filter((length, axis) => length <= farthest(axis)));
  const exponent = problem[`${term}Exponent`];
  if (exponent === undefined || distance === Infinity || distance > rangeOf(problem, term)) return undefined;
  return { which: `the pairs that lie ${distance} or more sites apart along an axis`, largest: distance ** -exponent };
}

/** Whether some window holds all the sites of a place. Round a periodic axis they need all but the widest gap between them. */
function fitsWindow({ size, boundary, window }: Problem, sites: number[]): boolean {
  return size.every((length, axis) => {
    const xs = sites.map((site) => coordinate(size, site, axis)).sort((a, b) => a - b);
    const gaps = boundary[axis] === "periodic" ? xs.slice(1).map((x, k) => x - xs[k]) : [];
    return length - Math.max(xs[0] + length - xs.at(-1)!, ...gaps) < window![axis];
  });
}

function termWarnings(problem: Problem): string[] {
  return Object.entries(problem.terms!).flatMap(([name, term]) => {
    const copies = drawCopies(problem, name, 0).filter(({ value }) => value !== 0);
    const long = copies.filter(({ sites }) => !fitsWindow(problem, sites));
    if (long.length === 0) return [];
    const { sites, value } = long.reduce((a, b) => Math.abs(b.value) > Math.abs(a.value) ? b : a);
    const fate = term.operator.includes("Z")
      ? "They act only where the spins outside a window have Z, and then through their initial values"
      : "They are left out";
    return `No window holds ${long.length} of the ${copies.length} copies of the term "${name}", such as that of ${
      rough(value)
    } on the sites ${show(sites)}. ${fate}, and windowChange may not show that. Try a larger window.`;
  });
}

export function leftOutWarnings(problem: Problem): string[] {
  if (problem.terms) return termWarnings(problem);
  const model = MODELS[problem.model];
  const scales = model.scales(problem);
  const fates = { hopping: "is left out", interaction: "acts only through the initial occupations" };
  return (model.interactsBy === "contact" ? ["hopping"] as const : ["hopping", "interaction"] as const).flatMap(
    (term) => {
      const found = scales[term] === 0 ? undefined : leftOut(problem, term);
      if (!found) return [];
      const advice = problem.bonds ? "Number the sites so that bonds are short, or use" : "Try";
      return `No window holds ${found.which}. Their ${term}, of up to ${
        rough(found.largest * Math.abs(scales[term]))
      }, ` +
        `${fates[term]}, and windowChange may not show that. ${advice} a larger window.`;
    },
  );
}
