/** What other programs call the parts of a bond, and how they write a site. */
import { isRecord, show } from "../../lib/doors/basics.ts";

/** A bond as a file has it. `place` finishes a sentence: "on line 3". */
export interface PlacedBond {
  bond: number[];
  place: string;
}

/** The names of i, j, a and b. */
const PARTS = [
  /^(source|from|i|(site|node)[_ ]?[1ia])$/i,
  /^(target|to|j|(site|node)[_ ]?[2jb])$/i,
  /^(a|weights?|w|hop(ping)?s?|t(_?ij)?|factor|strength|coupling)$/i,
  /^(b|interactions?|v(_?ij)?)$/i,
];

export const FACTOR_NAMES = '"weight" or "hopping" for the factor on the hopping, or "interaction"';

/** The place in [i, j, a, b] that a name stands for, or -1. */
export const partNamed = (name: string): number => PARTS.findIndex((names) => names.test(name));

/** [], [a] or [a, b] from the attributes of an edge. One that is no number, such as a colour, is passed over. */
export function factorsOf(attributes: [string, unknown][]): number[] {
  const factors: number[] = [];
  for (const [name, value] of attributes) {
    const factor = partNamed(name) - 2;
    if (factor < 0 && typeof value !== "number") continue;
    if (factor < 0) throw new Error(`a number must be named ${FACTOR_NAMES}; got ${show(name)}`);
    if (!Number.isFinite(value)) throw new Error(`${show(name)} must be a finite number; got ${show(value)}`);
    if (factor in factors) {
      throw new Error(`each factor must be given once; got ${show(name)} beside another name of it`);
    }
    factors[factor] = value as number;
  }
  return Array.from(factors, (factor) => factor ?? 1);
}

/** The site at (x, y, z), as the grids of NetworkX name their nodes. */
export function siteAt(coordinates: unknown[], size: number[]): number {
  const fits = coordinates.length === size.length &&
    coordinates.every((x, axis) => Number.isInteger(x) && Number(x) >= 0 && Number(x) < size[axis]);
  if (!fits) {
    const last = size.map((length) => length - 1).join(", ");
    throw new Error(
      `coordinates must be from (${size.map(() => 0).join(", ")}) to (${last}); got (${coordinates.join(", ")})`,
    );
  }
  return size.reduceRight((site, length, axis) => site * length + Number(coordinates[axis]), 0);
}

/** A bond from JSON: a list, or a record such as {source, target, weight}. */
export function bondFromJson(item: unknown, size: number[]): number[] {
  const entries = isRecord(item) ? Object.entries(item) : [];
  const parts: unknown[] = Array.isArray(item) ? item : [
    ...[0, 1].map((end) => entries.find(([name]) => partNamed(name) === end)?.[1]),
    Object.fromEntries(entries.filter(([name]) => ![0, 1].includes(partNamed(name)))),
  ];
  const bond = parts.flatMap((part, k) => {
    if (k < 2) return [Array.isArray(part) ? siteAt(part, size) : part];
    return isRecord(part) ? factorsOf(Object.entries(part)) : [part];
  });
  if (bond.length >= 2 && bond.length <= 4 && bond.every(Number.isFinite)) return bond as number[];
  throw new Error(`a bond must be two sites and up to two finite factors; got ${show(item)}`);
}
