/** How wide the orbitals of a spec really are, from a few small patches of it. Only estimates of cost use it. */
import { eigensystem } from "../linalg/eigen.ts";
import { boxShape, coordinate, dimensionOf, pairsWithin, siteCount } from "../model/lattice.ts";
import { scalesOf } from "../model/models/table.ts";
import { writeDense } from "../model/one_body.ts";
import type { ModelParameters } from "../model/parameters.ts";
import { drawFields } from "../model/system.ts";

/** The most sites in a patch, and the most patches. */
const PATCH_SITES = 144;
const PATCHES = 4;
/** An orbital's width counts the sites where its amplitude passes e^-depth, by dimension. */
const DEPTH = [9, 5, 4];

export interface Width {
  /** Of the patches. */
  size: number[];
  depth: number;
  /** The cubic mean over the orbitals, since the cost of one grows about as the cube of its width. */
  sites: number;
}

export function measureWidth(parameters: ModelParameters): Width {
  const size = boxShape(parameters, PATCH_SITES);
  const sites = siteCount({ size });
  const depth = DEPTH[dimensionOf(parameters) - 1];
  const fields = drawFields(parameters, 0);
  const bonds = pairsWithin({ size, boundary: size.map(() => "open") }, 1, () => -scalesOf(parameters).hopping);
  const patches = Math.min(PATCHES, Math.ceil(fields.length / sites));
  let cubes = 0;
  for (let patch = 0; patch < patches; patch++) {
    // The patches lie along the lattice's diagonal.
    const corner = size.map((length, axis) => Math.round((parameters.size[axis] - length) * (patch + 0.5) / patches));
    const diagonal = new Float64Array(sites).map((_, place) => {
      const along = (axis: number): number => corner[axis] + coordinate(size, place, axis);
      return fields[parameters.size.reduceRight((site, length, axis) => site * length + along(axis), 0)];
    });
    const { vectors } = eigensystem(sites, (dense) => writeDense({ diagonal, bonds }, dense));
    for (let l = 0; l < sites; l++) {
      cubes += vectors.subarray(l * sites, (l + 1) * sites).filter((x) => Math.abs(x) > Math.exp(-depth)).length ** 3;
    }
  }
  return { size, depth, sites: Math.cbrt(cubes / (patches * sites)) };
}
