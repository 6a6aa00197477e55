import type { SymmetricMatrix } from "../linalg/symmetric.ts";
import type { System } from "../model/build.ts";
import { particleCount } from "../model/states/table.ts";
import { rowOf } from "../support/sparse.ts";

/**
 * The one-particle Hamiltonian of a system as fermions. Spins must lie on a chain, in the order of their sites. The
 * Jordan-Wigner map then changes only the bond from the last site to the first: it passes all the other particles, and
 * so changes sign when their total is even.
 */
export function fermionMatrix({ statistics, levels, hoppings, occupation }: System): SymmetricMatrix {
  if (statistics === "fermions" || !occupation || particleCount(occupation) % 2 === 1) {
    return { diagonal: levels, bonds: hoppings };
  }
  const bonds = { ...hoppings, value: hoppings.value.slice() };
  for (let site = 0; site < levels.length; site++) {
    const { index, value } = rowOf(bonds, site);
    index.forEach((other, k) => value[k] *= Math.abs(other - site) > 1 ? -1 : 1);
  }
  return { diagonal: levels, bonds };
}
