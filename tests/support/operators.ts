/** Models that no key can name, entered into the table as a new one would be. */
import { measure, workspaceOf } from "../../lib/ensemble/measure.ts";
import { seriesOf } from "../../lib/ensemble/series.ts";
import { MODELS } from "../../lib/model/models/table.ts";
import { layoutOf } from "../../lib/spec/plan.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";

export const create = (site, isDown) => ({ site, operator: "create", isDown });
export const annihilate = (site, isDown) => ({ site, operator: "annihilate", isDown });
export const number = (site) => ({ site, operator: "number" });
export const term = (re, im, ...factors) => ({ coefficient: { re, im }, factors });

let entered = 0;

function enter(table, entry) {
  table[`entry-${++entered}`] = entry;
  return `entry-${entered}`;
}

/** The name of a model that has some terms beside those of another. */
export const modelWith = (model, terms) => enter(MODELS, { ...MODELS[model], otherTerms: () => terms });

/** A resolved spec with some keys changed past the schema, which does not know those names. */
export const specWith = (input, changes) => ({ ...resolveSpec({ seed: 1, ...input }), ...changes });

/** The values of the spec's observables in its first realisation, by their names. */
export async function observe(spec) {
  const { values } = await measure(workspaceOf(spec, 0, serialExecutor()), spec);
  return Object.fromEntries(layoutOf(spec).slots.map((slot) => [slot.name, seriesOf(values, slot)]));
}
