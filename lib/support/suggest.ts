import distance from "npm:leven@^4.0.0";

/** A start that turns a name into its opposite, which is no slip of the hand. */
const NEGATION = /^(a|anti|no|non|not|un)[-_ ]?$/;

/** Without its case, and without the dashes of a flag. */
const bare = (name: string): string => name.slice(0, 40).toLowerCase().replace(/^-+/, "");

const sortedLetters = (word: string): string => [...word].sort().join("");

/** How many slips turn one word into another. Two letters that changed places are one. */
function slipsBetween(typed: string, name: string): number {
  const edits = distance(typed, name);
  return edits === 2 && sortedLetters(typed) === sortedLetters(name) ? 1 : edits;
}

/** One slip in a word of three letters, and two from eight on. */
function isClose(typed: string, name: string): boolean {
  const letters = Math.max(typed.length, name.length);
  const isOpposite = typed.endsWith(name) && NEGATION.test(typed.slice(0, -name.length));
  return !isOpposite && slipsBetween(typed, name) <= (letters < 3 ? 0 : letters < 8 ? 1 : 2);
}

/** The known name that another was meant to be: the only one that it is the start of, or else the closest. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = bare(name);
  const begun = known.filter((whole) => typed.length >= 3 && bare(whole).startsWith(typed));
  if (new Set(begun).size === 1) return begun[0];
  const slips = (to: string): number => slipsBetween(typed, bare(to));
  return known.filter((other) => isClose(typed, bare(other))).sort((a, b) => slips(a) - slips(b))[0];
}

/** The known name that is most like another, however little: one that shares a word with it, or else the fewest edits away. */
export function closestName(name: string, known: readonly string[]): string {
  const typed = bare(name);
  const stems = typed.split(/[-_]/).filter(({ length }) => length >= 3).map((word) => word.slice(0, 5));
  const unlikeness = (other: string): number =>
    distance(typed, bare(other)) / Math.max(typed.length, bare(other).length) -
    stems.filter((stem) => bare(other).includes(stem)).length;
  return known.reduce((best, other) => unlikeness(other) < unlikeness(best) ? other : best);
}

/** The nearest name as a sentence; failing that, all of them. */
export function suggest(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  if (known.length === 0) return "None is expected.";
  return nearest === undefined ? `Choose from ${known.join(", ")}.` : `Did you mean "${nearest}"?`;
}
