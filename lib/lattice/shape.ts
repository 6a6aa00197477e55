/** What a graph is like, for the estimates and thresholds that are made for a box. No number of a result rests on it. */
import { rowCount, rowOf, type Sparse } from "../support/sparse.ts";
import { bondMatrix } from "./bonds.ts";
import { dimensionOf, siteCount } from "./box.ts";
import type { Bond, Lattice } from "./geometry.ts";

/** The sites within `radius` bonds of one, or the nearest `most` of them, nearest first. */
export function ballAround(neighbours: Sparse, centre: number, radius: number, most = Infinity): number[] {
  const steps = new Map([[centre, 0]]);
  for (const [site, step] of steps) {
    if (step === radius || steps.size >= most) break;
    for (const next of rowOf(neighbours, site).index) if (!steps.has(next)) steps.set(next, step + 1);
  }
  return [...steps.keys()].slice(0, most);
}

const CENTRES = 16;
const MOST_IN_BALL = 1e4;
/** A ball that doubles its radius grows 5.2 times from 2 bonds in a cubic lattice, and 3.2 times in a planar one. */
const LEAST_GROWTH_IN_3D = 4.2;
/** From 8 bonds it grows 3.8 times in a plane, and twice along a strip. */
const LEAST_GROWTH_IN_2D = 3;

/** The size of a box whose balls grow as those of a graph do. Only a graph without branches counts as a chain. */
function boxLike(neighbours: Sparse): number[] {
  const sites = rowCount(neighbours);
  if (neighbours.start.every((start, site) => site === 0 || start - neighbours.start[site - 1] <= 2)) return [sites];
  const centres = Array.from({ length: CENTRES }, (_, k) => Math.floor((k + 0.37) * sites / CENTRES));
  const [two, four, eight, sixteen] = [2, 4, 8, 16].map((radius) =>
    Math.max(...centres.map((centre) => ballAround(neighbours, centre, radius, MOST_IN_BALL).length))
  );
  const sides = (count: number): number[] => Array<number>(count).fill(Math.ceil(sites ** (1 / count)));
  if (four >= LEAST_GROWTH_IN_3D * two) return sides(3);
  if (sixteen >= LEAST_GROWTH_IN_2D * eight || sixteen === sites) return sides(2);
  const width = Math.max(2, Math.round((sixteen - eight) / 16));
  return [Math.ceil(sites / width), width];
}

export interface Shape {
  /** Of the lattice, or of a box that is like it. */
  size: number[];
  dimension: number;
  /** The factors on hopping and interaction that give that box the Σ a² and Σ b² of the bonds, or their mean if more. */
  factors: { hopping: number; interaction: number };
}

const shapes = new WeakMap<Bond[], Map<number, Shape>>();

function shapeOfBonds(sites: number, bonds: Bond[]): Shape {
  const size = boxLike(bondMatrix(sites, bonds, () => 1));
  const count = Math.min(bonds.length, size.length * sites);
  const factor = (column: number): number =>
    Math.sqrt(bonds.reduce((sum, bond) => sum + (bond[column] ?? 1) ** 2, 0) / count);
  return { size, dimension: size.length, factors: { hopping: factor(2), interaction: factor(3) } };
}

export function shapeOf(lattice: Lattice): Shape {
  const { bonds, size } = lattice;
  if (!bonds) return { size, dimension: dimensionOf(lattice), factors: { hopping: 1, interaction: 1 } };
  const sites = siteCount(lattice);
  const known = shapes.get(bonds) ?? shapes.set(bonds, new Map()).get(bonds)!;
  return known.get(sites) ?? known.set(sites, shapeOfBonds(sites, bonds)).get(sites)!;
}
