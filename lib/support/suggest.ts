import distance from "npm:leven@^4.0.0";

/** The known name that a mistyped one was meant to be, if any is near. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = name.slice(0, 40).toLowerCase();
  const gap = (to: string): number => distance(typed, to.toLowerCase());
  return known.toSorted((a, b) => gap(a) - gap(b)).find((best) => gap(best) <= Math.max(2, typed.length / 2));
}

/** The nearest name as a sentence; failing that, all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  if (known.length === 0) return "None is expected.";
  return nearest === undefined ? `Choose from ${known.join(", ")}.` : `Did you mean "${nearest}"?`;
}
