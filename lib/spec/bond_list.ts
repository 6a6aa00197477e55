/** The rules of a list of bonds. */
import { siteCount } from "../model/lattice.ts";
import { MODELS } from "../model/models/table.ts";
import type { Bond, Geometry, ModelParameters } from "../model/parameters.ts";
import { InputError, show } from "../support/errors.ts";

export const MOST_BONDS = 2 ** 23;

/** What is wrong with the first bond that is wrong. `nameOf` says where a bond stands: its line, or its place in a list. */
export function bondFault(bonds: Bond[], sites: number, nameOf: (k: number) => string): string | undefined {
  const seen = new Map<number, number>();
  for (const [k, [i, j]] of bonds.entries()) {
    const stray = [i, j].find((site) => !Number.isInteger(site) || site < 0 || site >= sites);
    if (stray !== undefined) {
      const isFromOne = stray === sites && bonds.every((bond) => bond[0] !== 0 && bond[1] !== 0);
      const hint = isFromOne ? ". If these count from 1, subtract 1 from each" : "";
      return `must join sites from 0 to ${sites - 1}; got ${stray} ${nameOf(k)}${hint}`;
    }
    if (i === j) return `must join two different sites; got site ${i} bonded to itself ${nameOf(k)}`;
    const pair = Math.min(i, j) * sites + Math.max(i, j);
    if (seen.has(pair)) {
      return `must list each bond once; got that of sites ${i} and ${j} ${nameOf(seen.get(pair)!)}, and again ${
        nameOf(k)
      }`;
    }
    seen.set(pair, k);
  }
  return undefined;
}

export function resolveBonds(bonds: Bond[], lattice: Geometry): Bond[] {
  const fault = bondFault(bonds, siteCount(lattice), (k) => `at bonds[${k}]`);
  if (fault) throw new InputError("bonds", `bonds ${fault}`);
  return bonds;
}

export function bondWarnings(parameters: ModelParameters): string[] {
  const { bonds, model } = parameters;
  if (!bonds) return [];
  const found: string[] = [];
  const isBonded = new Uint8Array(siteCount(parameters));
  for (const [i, j] of bonds) isBonded[i] = isBonded[j] = 1;
  const lone = isBonded.reduce((count, bonded) => count + 1 - bonded, 0);
  if (lone > 0) {
    found.push(
      `${lone} of the ${isBonded.length} sites ${lone > 1 ? "have" : "has"} no bond, first site ${
        isBonded.indexOf(0)
      }. ` +
        "Sites count from 0, and size gives their number.",
    );
  }
  const weighted = MODELS[model].isOnSite ? bonds.find(([, , , b = 1]) => b !== 1) : undefined;
  if (weighted) {
    found.push(`The last number of the bond ${show(weighted)} is not used: model "${model}" interacts only on a site.`);
  }
  return found;
}
