import distance from "npm:leven@^4.0.0";

/** The known name that is nearest to a mistyped one, as a sentence; failing that, all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const typed = name.slice(0, 40).toLowerCase(), gap = (to: string): number => distance(typed, to.toLowerCase());
  const [best] = known.toSorted((a, b) => gap(a) - gap(b));
  if (best === undefined) return "None is expected.";
  return gap(best) <= Math.max(2, typed.length / 2) ? `Did you mean "${best}"?` : `Choose from ${known.join(", ")}.`;
}
