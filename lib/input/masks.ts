/** A set of sites may be given as a mask: true or false for each site of the lattice. */
import { invalid } from "../support/errors.ts";

export type Mask = boolean[];

export const isMask = (given: unknown[]): given is Mask => typeof given[0] === "boolean";

/** Whether a list could be a mask written in digits. As indices it would name site 0 or site 1 more than once. */
export const looksLikeMask = (given: number[]): boolean => given.length > 2 && given.every((digit) => digit <= 1);

export function sitesOfMask(key: string, mask: Mask | number[], sites: number): number[] {
  if (mask.length !== sites) {
    throw invalid(key, `a list of sites, or a mask with ${sites} entries and not ${mask.length}`, mask);
  }
  const chosen = [...mask.keys()].filter((site) => mask[site]);
  if (chosen.length === 0) throw invalid(key, "a mask that chooses at least one site", mask);
  return chosen;
}
