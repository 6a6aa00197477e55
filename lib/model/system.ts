import { PURPOSE, randomStream } from "../support/random.ts";
import type { Sparse } from "../support/sparse.ts";
import { pairsWithin } from "./lattice.ts";
import type { OneBody } from "./one_body.ts";
import { fermionScales, type Geometry, type ModelParameters } from "./parameters.ts";
import { POTENTIALS } from "./potentials/table.ts";
import { initialOccupation, particleCount } from "./states/table.ts";
import { mapSpinsToFermions } from "./xxz.ts";

/**
 * One realisation of
 *
 *     H = -hopping Σ<ij> (c†_i c_j + h.c.) + Σ_i h_i n_i + Σ_{i<j} V_ij n_i n_j
 *
 * and its initial state. V_ij is V on each bond, or V / r^α. The defaults are hopping = 1/2 and V = 0.1.
 */
export interface System {
  geometry: Geometry;
  /** h_i, tilt included. */
  fields: Float64Array;
  oneBody: OneBody;
  interactions: Sparse;
  /** Null for the superposition of l-bits. */
  occupation: Uint8Array | null;
}

/** How far the interaction reaches. */
export function interactionRange({ interactionExponent, interactionCutoff }: ModelParameters): number {
  return interactionExponent === undefined ? 1 : interactionCutoff ?? Infinity;
}

function drawFields(parameters: ModelParameters, realization: number): Float64Array {
  const { fields, potential = "uniform", disorder = 0, tilt, size, seed } = parameters;
  const random = randomStream(seed, realization, PURPOSE.fields);
  const level = fields
    ? Float64Array.from(fields)
    : POTENTIALS[potential].draw(parameters, random).map((x) => disorder * x);
  return level.map((field, site) => field + tilt * (site % size[0]));
}

export function buildSystem(parameters: ModelParameters, realization: number): System {
  const { size, boundary, interactionExponent = 0 } = parameters;
  const geometry = { size, boundary };
  const { hopping, interaction } = fermionScales(parameters);
  const fields = drawFields(parameters, realization);
  const occupation = initialOccupation(parameters, realization);
  const diagonal = fields.slice();
  const bonds = pairsWithin(geometry, 1, () => -hopping);
  const interactions = pairsWithin(
    geometry,
    interactionRange(parameters),
    (r) => interaction / r ** interactionExponent,
  );
  if (parameters.model === "xxz") {
    mapSpinsToFermions(diagonal, bonds, interactions, occupation ? particleCount(occupation) : 1);
  }
  return { geometry, fields, oneBody: { diagonal, bonds }, interactions, occupation };
}
