/** How wide the orbitals of a spec really are, from a few small patches of it. Only estimates of cost use it. */
import { pairMatrix } from "../../lattice/bonds.ts";
import { boxShape, coordinate, pairsWithin, siteCount } from "../../lattice/box.ts";
import { ballAround, shapeOf } from "../../lattice/shape.ts";
import { eigensystem } from "../../linalg/eigen.ts";
import { type SymmetricMatrix, writeDense } from "../../linalg/symmetric.ts";
import { drawFields } from "../../model/build.ts";
import { MODELS } from "../../model/models/table.ts";
import type { ModelParameters } from "../../model/parameters.ts";
import { submatrices } from "../../support/sparse.ts";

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

/** The patch at some `place` from 0 to 1: along the diagonal of a box, or among the sites of a list of bonds. */
function patchOf(parameters: ModelParameters, size: number[], place: number, fields: Float64Array): SymmetricMatrix {
  const sites = siteCount({ size });
  const { hopping } = MODELS[parameters.model].scales(parameters);
  if (parameters.bonds) {
    const whole = pairMatrix(parameters, "hopping", -hopping);
    const ball = Int32Array.from(ballAround(whole, Math.floor(place * fields.length), Infinity, sites));
    return { diagonal: Float64Array.from(ball, (site) => fields[site]), bonds: submatrices([whole], ball)[0] };
  }
  const corner = size.map((length, axis) => Math.round((parameters.size[axis] - length) * place));
  const diagonal = new Float64Array(sites).map((_, k) => {
    const along = (axis: number): number => corner[axis] + coordinate(size, k, axis);
    return fields[parameters.size.reduceRight((site, length, axis) => site * length + along(axis), 0)];
  });
  return { diagonal, bonds: pairsWithin({ size, boundary: size.map(() => "open") }, 1, () => -hopping) };
}

export function measureWidth(parameters: ModelParameters): Width {
  const shape = shapeOf(parameters);
  const size = boxShape(shape, PATCH_SITES);
  const depth = DEPTH[shape.dimension - 1];
  const fields = drawFields(parameters, 0);
  const patches = Math.min(PATCHES, Math.ceil(fields.length / siteCount({ size })));
  let cubes = 0;
  let orbitals = 0;
  for (let patch = 0; patch < patches; patch++) {
    const matrix = patchOf(parameters, size, (patch + 0.5) / patches, fields);
    const sites = matrix.diagonal.length;
    const { vectors } = eigensystem(sites, (dense) => writeDense(matrix, dense));
    for (let l = 0; l < sites; l++, orbitals++) {
      cubes += vectors.subarray(l * sites, (l + 1) * sites).filter((x) => Math.abs(x) > Math.exp(-depth)).length ** 3;
    }
  }
  return { size, depth, sites: Math.cbrt(cubes / orbitals) };
}
