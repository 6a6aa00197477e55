export type Boundary = "periodic" | "open";

/** A box of one to three axes. Site (x, y, z) has the index x + Lx (y + Ly z). */
export interface Geometry {
  size: number[];
  boundary: Boundary[];
}

/** [i, j], [i, j, a] or [i, j, a, b]: two sites, and the factors on their hopping and interaction, by default 1. */
export type Bond = number[];

/** A box, and which of its sites hop and interact: neighbours, those within a range, or those of a list. */
export interface Lattice extends Geometry {
  bonds?: Bond[];
  hoppingExponent?: number;
  hoppingCutoff?: number;
  interactionExponent?: number;
  interactionCutoff?: number;
}
