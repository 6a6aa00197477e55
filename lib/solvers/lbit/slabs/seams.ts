/**
 * A long lattice is cut across its longest axis into slabs, which are solved apart. At late times the last bit of ε and J
 * matters, so the orbitals around each seam are found once, and both slabs take those very bits.
 */
import { shortest } from "../../../lattice/box.ts";
import { coordinateOf, sitesIn } from "../../../lattice/graph.ts";
import { arrangeOrbitals, type Orbital, orbitalList } from "../../../orbitals/orbitals.ts";
import { Accumulator, fromRows, type Row, rowCount, rowOf, type Sparse } from "../../../support/sparse.ts";
import { serialExecutor, type Task } from "../../../support/tasks.ts";
import { restrict, type System } from "../../../system/system.ts";
import { type Basis, basisFrom, findBasis } from "../basis.ts";

/** Two orbitals are the same if no amplitude differs by more. */
const SAME_AMPLITUDE = 1e-9;

/** A system of fermions on a box, and the axis that it is cut across. */
export interface Cutting {
  system: System;
  axis: number;
}

export interface Seam {
  /** How far past the seam a slab must reach. */
  depth: number;
  /** The orbitals that the slabs share, on the sites of the whole lattice. */
  energies: Float64Array;
  vectors: Sparse;
}

/** The rising sites whose coordinate runs from `from` up to `to`, round the lattice if that is periodic. */
export function sitesBetween({ system, axis }: Cutting, from: number, to: number): Int32Array {
  const { size, boundary } = system.geometry;
  const period = boundary[axis] === "periodic" ? size[axis] : Infinity;
  const sites: number[] = [];
  for (let site = 0, count = sitesIn(system); site < count; site++) {
    const x = coordinateOf(system, site, axis);
    if ((x >= from && x < to) || x - period >= from || x + period < to) sites.push(site);
  }
  return Int32Array.from(sites);
}

/** How far along the axis the entries of a row lie from a site. */
function extentOf({ system, axis }: Cutting, site: number, { index }: Row): number {
  const own = coordinateOf(system, site, axis);
  const distance = (other: number): number => shortest(system.geometry, axis, coordinateOf(system, other, axis) - own);
  return index.reduce((most, other) => Math.max(most, Math.abs(distance(other))), 0);
}

/**
 * The seam at a place, from a piece around it that deepens from `depth`. An orbital that touches one side lies within
 * its width w of the seam, the partners that it dephases within 3w and the interaction's range, and their tails within
 * 4w. Null if the depth would pass `most`.
 */
export const seamTask: Task<Cutting & { depth: number; most: number }, number, Seam | null> = {
  name: "seams",
  async run(context, place): Promise<Seam | null> {
    const { system, axis, most } = context;
    for (let { depth } = context; depth <= most;) {
      const sites = sitesBetween(context, place - depth, place + depth);
      const piece = { system: restrict(system, sites), axis };
      const orbitals = orbitalList(await findBasis(piece.system, "anderson", serialExecutor()));
      const width = orbitals.reduce((widest, phi) => Math.max(widest, extentOf(piece, phi.index[0], phi)), 0);
      const range = sites.reduce(
        (far, site) => Math.max(far, extentOf(context, site, rowOf(system.hamiltonian.interactions, site))),
        0,
      );
      if (depth <= 4 * width + range) {
        depth = Math.ceil(1.25 * (4 * width + range)) + 1;
        continue;
      }
      const isInside = ({ index: [peak] }: Orbital): boolean =>
        Math.abs(shortest(system.geometry, axis, coordinateOf(piece.system, peak, axis) - place)) < depth - width;
      const shared = orbitals.filter(isInside);
      const vectors = fromRows(shared);
      vectors.index = vectors.index.map((site) => sites[site]);
      return { depth, energies: Float64Array.from(shared, ({ energy }) => energy), vectors };
    }
    return null;
  },
};

function isSame(a: Row, b: Row, difference: Accumulator): boolean {
  difference.addRow(a);
  const sign = Math.sign(difference.values[b.index[0]]);
  b.index.forEach((site, k) => difference.add(site, -sign * b.value[k]));
  return difference.take().value.every((value) => Math.abs(value) <= SAME_AMPLITUDE) && sign !== 0;
}

/**
 * The basis of a piece on some `sites`, with the orbitals of its seams in place of its own copies. A degenerate level may
 * have come out as another mixture, and stays; the run warns of those.
 */
export function withSeams(basis: Basis, sites: Int32Array, seams: Seam[]): Basis {
  const place = new Map(Array.from(sites, (site, k) => [site, k]));
  const orbitals = orbitalList(basis);
  const difference = new Accumulator(sites.length);
  for (const { energies, vectors } of seams) {
    for (let l = 0; l < rowCount(vectors); l++) {
      const { index, value } = rowOf(vectors, l);
      const shared = { energy: energies[l], index: index.map((site) => place.get(site)!), value };
      const copy = rowOf(basis.onSite, shared.index[0]).index.find((m) => isSame(orbitals[m], shared, difference));
      if (copy !== undefined) orbitals[copy] = shared;
    }
  }
  return basisFrom(basis.system, arrangeOrbitals(basis.system, orbitals, basis.degenerate));
}
