import type { SymmetricMatrix } from "../linalg/symmetric.ts";
import type { Space } from "../solvers/exact/evolution.ts";

/** H of (1) among the states of a basis. */
export function manyBodyHamiltonian(
  { terms, basis, order }: Pick<Space, "terms" | "basis" | "order">,
): SymmetricMatrix {
  const { levels, hoppings, interactions, contact } = terms;
  const { siteOf, modeOf } = order;
  const diagonal = new Float64Array(basis.dimension);
  const start = new Int32Array(basis.dimension + 1);
  const targets: number[] = [];
  const values: number[] = [];
  const filled = new Uint16Array(basis.modes);
  for (let state = 0; state < basis.dimension; state++) {
    for (let k = 0; k < basis.particles; k++) filled[siteOf[basis.mode(state, k)]]++;
    for (let k = 0; k < basis.particles; k++) {
      const mode = basis.mode(state, k);
      const site = siteOf[mode];
      diagonal[state] += levels[site];
      if (filled[site] > 1) diagonal[state] += contact * (filled[site] - 1) / 2;
      for (let n = interactions.start[site]; n < interactions.start[site + 1]; n++) {
        if (interactions.index[n] > site) diagonal[state] += filled[interactions.index[n]] * interactions.value[n];
      }
      if (k > 0 && basis.mode(state, k - 1) === mode) continue;
      for (let n = hoppings.start[site]; n < hoppings.start[site + 1]; n++) {
        const moved = basis.hop(state, k, modeOf[hoppings.index[n]]);
        if (!moved) continue;
        targets.push(moved.target);
        values.push(moved.amplitude * hoppings.value[n]);
      }
    }
    for (let k = 0; k < basis.particles; k++) filled[siteOf[basis.mode(state, k)]] = 0;
    start[state + 1] = targets.length;
  }
  return { diagonal, bonds: { start, index: Int32Array.from(targets), value: Float64Array.from(values) } };
}
