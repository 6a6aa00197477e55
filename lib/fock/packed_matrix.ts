/** The matrix of the packed terms for a fixed number of particles. It is far quicker to build than term by term. */
import type { SymmetricMatrix } from "../linalg/symmetric.ts";
import { fromEntries, rowOf } from "../support/sparse.ts";
import type { PackedTerms } from "../system/hamiltonian.ts";
import type { System } from "../system/system.ts";
import type { StateList } from "./bases/basis.ts";
import type { ModeOrder } from "./modes.ts";

/** The packed terms among places that each are one mode. Two spins make two copies of the sites, which U joins. */
export function termsOnPlaces({ site, hamiltonian }: System): PackedTerms {
  if (!site.isSpinful) return hamiltonian;
  const { levels, hoppings, interactions, contact } = hamiltonian;
  const sites = levels.length;
  return {
    levels: Float64Array.from([...levels, ...levels]),
    hoppings: fromEntries(2 * sites, (emit) => {
      for (let place = 0; place < 2 * sites; place++) {
        const { index, value } = rowOf(hoppings, place % sites);
        index.forEach((other, k) => emit(place, place - place % sites + other, value[k]));
      }
    }),
    interactions: fromEntries(2 * sites, (emit) => {
      for (let place = 0; place < 2 * sites; place++) {
        const { index, value } = rowOf(interactions, place % sites);
        emit(place, (place + sites) % (2 * sites), contact);
        for (const first of [0, sites]) index.forEach((other, k) => emit(place, first + other, value[k]));
      }
    }),
    contact: 0,
  };
}

/** Their matrix among the states of a basis, whose modes are the places in some order. */
export function packedMatrix(terms: PackedTerms, basis: StateList, order: ModeOrder): SymmetricMatrix {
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
