import { shapeOf } from "../lattice/shape.ts";
import type { Scales } from "./models/model.ts";
import { MODELS, otherTermsOf } from "./models/table.ts";
import { isEnsemble, type ModelParameters } from "./parameters.ts";
import { POTENTIALS } from "./potentials/table.ts";
import { isRandomState } from "./states/table.ts";
import { hasRandomTerms } from "./terms.ts";

/** The typical hopping and interaction of a bond, for estimates and warnings. */
export function scalesOf(parameters: ModelParameters): Scales {
  const model = MODELS[parameters.model];
  const { hopping, interaction } = model.scales(parameters);
  if (model.interactsBy === "terms") return { hopping, interaction };
  const { factors } = shapeOf(parameters);
  const spread = Math.sqrt(1 + (parameters.bondDisorder ?? 0) ** 2 / 3);
  return {
    hopping: hopping * factors.hopping * spread,
    interaction: interaction * (model.interactsBy === "contact" ? 1 : factors.interaction) *
      (model.interactsBy === "exchange" ? spread : 1),
  };
}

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

/** The W of uniform disorder with the same spread as the background. */
export function backgroundSpread({ background }: ModelParameters): number {
  return background ? spreadOf(background).disorder : 0;
}

/** The same for the fields. The tilt is left aside, and so is the background unless the fields are explicit too. */
export function effectiveDisorder(parameters: ModelParameters): number {
  const { fields, potential = "uniform", disorder = 0 } = parameters;
  return fields
    ? Math.hypot(spreadOf(fields).disorder, backgroundSpread(parameters))
    : disorder * Math.sqrt(3) * (POTENTIALS[potential].deviation ?? Math.SQRT1_2);
}

/** Whether every realisation is the same one. */
export function isOneRealization(parameters: ModelParameters): boolean {
  const { fields, disorder, phase, bondDisorder } = parameters;
  const areFieldsFixed = fields
    ? !isEnsemble(fields) || fields.length === 1
    : phase !== undefined || disorder === undefined;
  return areFieldsFixed && !bondDisorder && !hasRandomTerms(parameters) && !isRandomState(parameters);
}

/** |tilt| on a chain along x. On any other lattice it leaves the orbitals free along some axis, and counts as 0. */
export function localizingTilt({ size, tilt, bonds }: ModelParameters): number {
  return !bonds && size.slice(1).every((length) => length === 1) ? Math.abs(tilt) : 0;
}

/** The size of the largest one-particle energies, to which their rounding is proportional. */
export function energyScale(parameters: ModelParameters): number {
  const { fields, background, tilt, size } = parameters;
  const { hopping, interaction } = scalesOf(parameters);
  const field = (fields ? spreadOf(fields).largest : effectiveDisorder(parameters)) +
    (background ? spreadOf(background).largest : 0);
  const other = otherTermsOf(parameters).reduce(
    (most, { coefficient: { re, im } }) => Math.max(most, Math.hypot(re, im)),
    0,
  );
  return Math.max(field + Math.abs(tilt) * (size[0] - 1), 2 * Math.abs(hopping), Math.abs(interaction), 2 * other);
}
