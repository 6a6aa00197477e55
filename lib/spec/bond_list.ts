/** The rules of a list of bonds. */
import { siteCount } from "../lattice/box.ts";
import type { Bond, Geometry } from "../lattice/geometry.ts";
import { InputError, messageOf } from "../support/errors.ts";
import { areEqual } from "../tables/adjacency.ts";

export const MOST_BONDS = 2 ** 23;

/** Says where bond k stands: "on line 3", or "at bonds[2]". */
type Namer = (k: number) => string;

function checkEnds(bonds: Bond[], sites: number, nameOf: Namer): void {
  for (const [k, [i, j]] of bonds.entries()) {
    const stray = [i, j].find((site) => !Number.isInteger(site) || site < 0 || site >= sites);
    if (stray !== undefined) {
      const isFromOne = stray === sites && bonds.every((bond) => bond[0] !== 0 && bond[1] !== 0);
      const hint = isFromOne ? ". If these count from 1, subtract 1 from each" : "";
      throw new Error(`must join sites from 0 to ${sites - 1}; got ${stray} ${nameOf(k)}${hint}`);
    }
    if (i === j) throw new Error(`must join two different sites; got site ${i} bonded to itself ${nameOf(k)}`);
  }
}

/**
 * Each bond once. A list may also have every bond in both directions, with equal factors. Any other repeat is likely to
 * be a slip, and is refused by a message that completes "bonds …".
 */
export function distinctBonds(bonds: Bond[], sites: number, nameOf: Namer): Bond[] {
  checkEnds(bonds, sites, nameOf);
  const first = new Map<number, number>();
  const mirrored = new Set<number>();
  let firstRepeat: string | undefined;
  for (const [k, [i, j, a = 1, b = 1]] of bonds.entries()) {
    const pair = Math.min(i, j) * sites + Math.max(i, j);
    const before = first.get(pair);
    if (before === undefined) {
      first.set(pair, k);
      continue;
    }
    const repeat = (): string => `that of sites ${i} and ${j} ${nameOf(before)}, and again ${nameOf(k)}`;
    const [from, , hopping = 1, interaction = 1] = bonds[before];
    if (from === i || mirrored.has(before)) throw new Error(`must list each bond once; got ${repeat()}`);
    if (!areEqual(a, hopping) || !areEqual(b, interaction)) {
      throw new Error(`must list each bond once, or with the same factors in both directions; got ${repeat()}`);
    }
    mirrored.add(before);
    firstRepeat ??= repeat();
  }
  if (mirrored.size === 0) return bonds;
  if (mirrored.size === first.size) return [...first.values()].map((k) => bonds[k]);
  const single = [...first.values()].find((k) => !mirrored.has(k))!;
  throw new Error(
    `must list each bond once, or all in both directions; got ${firstRepeat}, but only one direction ${nameOf(single)}`,
  );
}

export function resolveBonds(bonds: Bond[], lattice: Geometry): Bond[] {
  try {
    return distinctBonds(bonds, siteCount(lattice), (k) => `at bonds[${k}]`);
  } catch (error) {
    throw new InputError("bonds", `bonds ${messageOf(error)}`);
  }
}
