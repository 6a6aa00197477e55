/** The matrix of the packed terms for a fixed number of particles. It is far quicker to build than term by term. */
import type { SymmetricMatrix } from "../linalg/symmetric.ts";
import { fromEntries, rowOf, type Sparse } from "../support/sparse.ts";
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

function diagonalOf(
  { levels, interactions, contact }: PackedTerms,
  basis: StateList,
  { siteOf }: ModeOrder,
): Float64Array {
  const diagonal = new Float64Array(basis.dimension);
  const filled = new Uint16Array(basis.modes);
  const sites = new Int32Array(basis.particles);
  for (let state = 0; state < basis.dimension; state++) {
    for (let k = 0; k < sites.length; k++) filled[sites[k] = siteOf[basis.mode(state, k)]]++;
    let energy = 0;
    for (let k = 0; k < sites.length; k++) {
      const site = sites[k];
      energy += levels[site];
      if (filled[site] > 1) energy += contact * (filled[site] - 1) / 2;
      for (let n = interactions.start[site]; n < interactions.start[site + 1]; n++) {
        if (interactions.index[n] > site) energy += filled[interactions.index[n]] * interactions.value[n];
      }
    }
    diagonal[state] = energy;
    for (let k = 0; k < sites.length; k++) filled[sites[k]] = 0;
  }
  return diagonal;
}

function hopsAmong(hoppings: Sparse, basis: StateList, { siteOf, modeOf }: ModeOrder): Sparse {
  const start = new Int32Array(basis.dimension + 1);
  const targets: number[] = [];
  const values: number[] = [];
  for (let state = 0; state < basis.dimension; state++) {
    for (let k = 0; k < basis.particles; k++) {
      const mode = basis.mode(state, k);
      if (k > 0 && basis.mode(state, k - 1) === mode) continue;
      for (let n = hoppings.start[siteOf[mode]]; n < hoppings.start[siteOf[mode] + 1]; n++) {
        const moved = basis.hop(state, k, modeOf[hoppings.index[n]]);
        if (!moved) continue;
        targets.push(moved.target);
        values.push(moved.amplitude * hoppings.value[n]);
      }
    }
    start[state + 1] = targets.length;
  }
  return { start, index: Int32Array.from(targets), value: Float64Array.from(values) };
}

/** The hops that were last made in each basis. Most windows of a lattice have the same, since only their fields differ. */
const lastHops = new WeakMap<StateList, { hoppings: Sparse; order: ModeOrder; hops: Sparse }>();

function areEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return a.length === b.length;
}

/** Their matrix among the states of a basis, whose modes are the places in some order. Its `bonds` must not be changed. */
export function packedMatrix(terms: PackedTerms, basis: StateList, order: ModeOrder): SymmetricMatrix {
  const { hoppings } = terms;
  let last = lastHops.get(basis);
  const isKnown = last && areEqual(last.order.siteOf, order.siteOf) &&
    (["start", "index", "value"] as const).every((part) => areEqual(last!.hoppings[part], hoppings[part]));
  if (!isKnown) lastHops.set(basis, last = { hoppings, order, hops: hopsAmong(hoppings, basis, order) });
  return { diagonal: diagonalOf(terms, basis, order), bonds: last!.hops };
}
