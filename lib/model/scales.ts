import { scalesOf } from "./models/table.ts";
import { isEnsemble, type ModelParameters } from "./parameters.ts";
import { POTENTIALS } from "./potentials/table.ts";

type Fields = NonNullable<ModelParameters["fields"]>;
const spreads = new WeakMap<Fields, { disorder: number; largest: number }>();

/** Of explicit fields: √3 times their deviation within a realisation, and their largest size. */
function spreadOf(fields: Fields): { disorder: number; largest: number } {
  if (spreads.has(fields)) return spreads.get(fields)!;
  const rows = isEnsemble(fields) ? fields : [fields];
  let variance = 0;
  let largest = 0;
  for (const row of rows) {
    const mean = row.reduce((sum, h) => sum + h, 0) / row.length;
    variance += row.reduce((sum, h) => sum + (h - mean) ** 2, 0) / Math.max(1, row.length - 1);
    largest = row.reduce((most, h) => Math.max(most, Math.abs(h)), largest);
  }
  return spreads.set(fields, { disorder: Math.sqrt(3 * variance / rows.length), largest }).get(fields)!;
}

/** The W of uniform disorder with the same spread as the fields, tilt aside. */
export function effectiveDisorder({ fields, potential = "uniform", disorder = 0 }: ModelParameters): number {
  return fields
    ? spreadOf(fields).disorder
    : disorder * Math.sqrt(3) * (POTENTIALS[potential].deviation ?? Math.SQRT1_2);
}

/** Whether every realisation is the same one. */
export function isOneRealization({ fields, initial }: ModelParameters): boolean {
  return fields !== undefined && (!isEnsemble(fields) || fields.length === 1) && initial !== "random";
}

/** |tilt| on a chain along x. On any other lattice it leaves the orbitals free along some axis, and counts as 0. */
export function localizingTilt({ size, tilt }: ModelParameters): number {
  return size.slice(1).every((length) => length === 1) ? Math.abs(tilt) : 0;
}

/** The size of the largest one-particle energies, to which their rounding is proportional. */
export function energyScale(parameters: ModelParameters): number {
  const { fields, tilt, size } = parameters;
  const { hopping, interaction } = scalesOf(parameters);
  const field = fields ? spreadOf(fields).largest : effectiveDisorder(parameters);
  return Math.max(field + Math.abs(tilt) * (size[0] - 1), 2 * Math.abs(hopping), Math.abs(interaction));
}
