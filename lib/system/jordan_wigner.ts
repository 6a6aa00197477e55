import type { SymmetricMatrix } from "../linalg/symmetric.ts";
import { rowOf } from "../support/sparse.ts";
import { particleCount, type State } from "./state.ts";
import type { System } from "./system.ts";

function isEven(state: State): boolean {
  if (state.kind === "infinite-temperature") return state.parity === "even";
  return state.kind === "configuration" && particleCount(state.occupation) % 2 === 0;
}

/**
 * The one-particle Hamiltonian of a system as fermions. Spins must lie on a chain, in the order of their sites. The
 * Jordan-Wigner map then changes only the bond from the last site to the first: it passes all the other particles, and
 * so changes sign when their total is even.
 */
export function fermionMatrix({ site, hamiltonian: { levels, hoppings }, state }: System): SymmetricMatrix {
  if (site.statistics === "fermions" || !isEven(state)) return { diagonal: levels, bonds: hoppings };
  const bonds = { ...hoppings, value: hoppings.value.slice() };
  for (let i = 0; i < levels.length; i++) {
    const { index, value } = rowOf(bonds, i);
    index.forEach((j, k) => value[k] *= Math.abs(j - i) > 1 ? -1 : 1);
  }
  return { diagonal: levels, bonds };
}
