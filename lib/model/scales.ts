import { scalesOf } from "./models/table.ts";
import type { ModelParameters } from "./parameters.ts";
import { POTENTIALS } from "./potentials/table.ts";

/** The W of uniform disorder with the same spread as the fields, tilt aside. */
export function effectiveDisorder({ fields, potential = "uniform", disorder = 0 }: ModelParameters): number {
  if (!fields) return disorder * Math.sqrt(3) * (POTENTIALS[potential].deviation ?? Math.SQRT1_2);
  const mean = fields.reduce((sum, h) => sum + h, 0) / fields.length;
  return Math.sqrt(3 * fields.reduce((sum, h) => sum + (h - mean) ** 2, 0) / Math.max(1, fields.length - 1));
}

/** |tilt| on a chain along x. On any other lattice it leaves the orbitals free along some axis, and counts as 0. */
export function localizingTilt({ size, tilt }: ModelParameters): number {
  return size.slice(1).every((length) => length === 1) ? Math.abs(tilt) : 0;
}

/** The size of the largest one-particle energies, to which their rounding is proportional. */
export function energyScale(parameters: ModelParameters): number {
  const { fields, tilt, size } = parameters;
  const { hopping, interaction } = scalesOf(parameters);
  const field = fields?.reduce((most, h) => Math.max(most, Math.abs(h)), 0) ?? effectiveDisorder(parameters);
  return Math.max(field + Math.abs(tilt) * (size[0] - 1), 2 * Math.abs(hopping), Math.abs(interaction));
}
