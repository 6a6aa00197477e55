/** Groups of orbitals that can be solved apart, so that their entropies add. */
import { DisjointSets } from "../../support/disjoint_sets.ts";
import type { Tie } from "./ties.ts";

export interface Grouping {
  /** The active orbitals of each group. An orbital that is in none adds no entropy. */
  groups: Int32Array[];
  /** The weight of the ties that run between groups, or to no group. */
  severed: number;
}

/** Follows the heaviest ties until the others weigh at most `mostSevered`, but lets no group pass `mostOrbitals`. */
export function groupOrbitals(count: number, ties: Tie[], mostSevered: number, mostOrbitals: number): Grouping {
  const joined = new DisjointSets(count);
  const isSevered = ({ l, m }: Tie): boolean => joined.rootOf(l) !== joined.rootOf(m);
  const weightOf = (some: Tie[]): number => some.reduce((sum, tie) => isSevered(tie) ? sum + tie.weight : sum, 0);
  let next = 0;
  for (let least = mostSevered; next < ties.length; least /= 2) {
    for (; next < ties.length && ties[next].weight > least; next++) {
      joined.join(ties[next].l, ties[next].m, mostOrbitals);
    }
    if (weightOf(ties.slice(next)) <= mostSevered) break;
  }
  return { groups: joined.sets(2), severed: weightOf(ties) };
}
