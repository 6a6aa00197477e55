/** The copies of the terms of `model: spins`: where they lie, and their factors in one realisation. */
import { coordinate, pairsWithin, siteCount } from "../lattice/box.ts";
import type { Lattice } from "../lattice/geometry.ts";
import { namedPurpose, randomStream } from "../support/random.ts";
import { rowOf } from "../support/sparse.ts";
import type { PauliTerm } from "../system/pauli.ts";
import type { ModelParameters, SpinTerm } from "./parameters.ts";

/** The name by which a step takes the fields, Σ_i h_i Sᶻ_i. */
export const FIELDS = "fields";

export interface Place {
  sites: number[];
  /** What the lattice multiplies the copy by. */
  factor: number;
}

/** All pairs i < j within a distance, by rising i and then j. */
function distantPairs(lattice: Lattice, exponent: number, cutoff: number): Place[] {
  const factors = pairsWithin(lattice, cutoff, (distance) => distance ** -exponent);
  return Array.from({ length: siteCount(lattice) }).flatMap((_, i) => {
    const { index, value } = rowOf(factors, i);
    return Array.from(index, (j, k) => ({ sites: [i, j], factor: value[k] })).filter(({ sites }) => sites[1] > i)
      .sort((a, b) => a.sites[1] - b.sites[1]);
  });
}

/** From each site in turn: the run of some sites along x, and for two sites along each other axis too. */
function runsOf({ size, boundary }: Lattice, count: number): Place[] {
  const places: Place[] = [];
  for (let site = 0; site < siteCount({ size }); site++) {
    for (let axis = 0, stride = 1; axis < (count === 2 ? size.length : 1); stride *= size[axis++]) {
      const [first, length] = [coordinate(size, site, axis), size[axis]];
      // A ring of two sites has one bond.
      const wraps = boundary[axis] === "periodic" && length >= Math.max(count, 3);
      if (first + count > length && !wraps) continue;
      const sites = Array.from({ length: count }, (_, k) => site + stride * ((first + k) % length - first));
      places.push({ sites, factor: 1 });
    }
  }
  return places;
}

export function placesOf(lattice: Lattice, { operator, places, exponent, cutoff = Infinity }: SpinTerm): Place[] {
  if (places) return places.map((place) => ({ sites: [place].flat(), factor: 1 }));
  if (exponent !== undefined) return distantPairs(lattice, exponent, cutoff);
  if (operator.length !== 2 || !lattice.bonds) return runsOf(lattice, operator.length);
  // As in the XXZ model, a bond has one factor for ZZ and one for the rest.
  return lattice.bonds.map(([i, j, a = 1, b = 1]) => ({ sites: [i, j], factor: operator === "ZZ" ? b : a }));
}

/** Each term draws from a stream of its own, so no other term changes its copies. */
export function drawCopies(parameters: ModelParameters, name: string, realization: number): PauliTerm[] {
  const term = parameters.terms![name];
  const { operator: letters, strength = 0, disorder = 0, values } = term;
  const random = randomStream(parameters.seed, realization, namedPurpose(name));
  return placesOf(parameters, term).map(({ sites, factor }, k) => ({
    letters,
    sites,
    value: factor * ((values?.[k] ?? strength) + (disorder && disorder * (2 * random() - 1))),
  }));
}

/** The terms of each step of a circuit. A Hamiltonian is one step that has them all. */
export function drawSteps(parameters: ModelParameters, realization: number, fields: Float64Array): PauliTerm[][] {
  const names = Object.keys(parameters.terms ?? {});
  const copies = new Map(names.map((name) => [name, drawCopies(parameters, name, realization)]));
  copies.set(FIELDS, Array.from(fields, (field, site) => ({ letters: "Z", sites: [site], value: field / 2 })));
  return (parameters.steps ?? [[...copies.keys()]]).map((step) => step.flatMap((name) => copies.get(name)!));
}

export const hasRandomTerms = ({ terms = {} }: Partial<ModelParameters>): boolean =>
  Object.values(terms).some(({ disorder }) => disorder);
