/**
 * Marks the two-point values that a sum over windows cannot check. Where no window holds both ends, the sum and its
 * `windowChange` are both exactly 0, which would look converged.
 */
import type { Lattice } from "../lattice/geometry.ts";
import { heldWith } from "../lattice/holding.ts";
import { covers, smallerWindow } from "../lattice/windows.ts";
import { METHODS } from "../methods/table.ts";
import { placesOf } from "../model/terms.ts";
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import { hasWindowChange } from "../solvers/route.ts";
import { show } from "../support/errors.ts";
import { columnAxesOf } from "./layout.ts";
import { routeOf } from "./plan.ts";
import { keysFor, type Spec } from "./spec.ts";

/** How many of the two sizes of window, that of the spec and the next smaller, hold both ends of a value. */
export const HOLDING = { none: 0, largerOnly: 1, both: 2 } as const;

/** The lattice, with a bond wherever a term joins two sites, if its terms need not follow the box. */
function coupledSites(spec: Spec): Lattice {
  const terms = Object.values(spec.terms ?? {});
  if (!terms.some(({ places }) => places || spec.bonds)) return spec;
  const bonds = terms.flatMap((term) => placesOf(spec, term)).flatMap(({ sites }) =>
    sites.slice(1).map((site) => [sites[0], site])
  );
  return { ...spec, bonds };
}

/** That count for each column of an observable. Undefined if it is 2 for all, or if it has no meaning. */
export function windowsHolding(spec: Spec, name: ObservableName): number[] | undefined {
  const { ends, fitsWindows } = OBSERVABLES[name];
  // A window that covers the lattice gives the exact values.
  if (!(ends || fitsWindows) || !hasWindowChange(routeOf(spec)) || covers(spec, spec.window!)) return undefined;
  const keys = keysFor(spec, name);
  const both = ends?.(spec, keys);
  const [larger, smaller] = [spec.window!, smallerWindow(spec, spec.window!)].map((lengths) =>
    both ? both.isSecondAmong(heldWith(coupledSites(spec), lengths, both.first)) : fitsWindows!(spec, keys, lengths)
  );
  const counts = larger.map((isHeld, column) => Number(isHeld) + Number(smaller[column]));
  return counts.every((count) => count === HOLDING.both) ? undefined : counts;
}

/** Whether the method knows nothing of a value with that count. One that also evolves the whole lattice does. */
export function isUnseen({ method }: Spec, holding: number | null | undefined): boolean {
  return holding === HOLDING.none && METHODS[method].seesOnlyWindows === true;
}

/** Some columns of an observable in words, such as "covariance at the sites [7,8]". */
function named(spec: Spec, name: ObservableName, columns: number[]): string {
  const [axis] = columnAxesOf(spec, name);
  if (!axis) return name;
  if (columns.length === 1) return `${name} at ${axis.name} ${axis.tick(columns[0])}`;
  return `${name} at the ${columns.length} ${axis.plural} ${show(columns.slice(0, 40).map(axis.tick))}`;
}

export function holdingWarnings(spec: Spec): string[] {
  return spec.observables.flatMap((name) => {
    const counts = windowsHolding(spec, name) ?? [];
    const warning = (count: number, text: (which: string) => string): string[] => {
      const columns = [...counts.keys()].filter((column) => counts[column] === count);
      if (columns.length === 0) return [];
      return [
        `${text(named(spec, name, columns))} The result marks this by windowsHolding = ${count}. Try a larger window.`,
      ];
    };
    const fate = isUnseen(spec, HOLDING.none)
      ? "The sum over windows is then 0, whatever the true value is."
      : "The value is then that of H_eff alone, and its windowChange of 0 says nothing of its error.";
    const holds = OBSERVABLES[name].ends ? "holds both ends of" : "is large enough for";
    return [
      ...warning(HOLDING.none, (which) => `No window ${holds} ${which}. ${fate}`),
      ...warning(
        HOLDING.largerOnly,
        (which) => `Only the larger window ${holds} ${which}, so windowChange cannot show that it has converged.`,
      ),
    ];
  });
}
