/** Models and states that no key can name, entered into the tables as a new one would be. */
import { measure, workspaceOf } from "../../lib/ensemble/measure.ts";
import { seriesOf } from "../../lib/ensemble/series.ts";
import { METHODS } from "../../lib/methods/table.ts";
import { MODELS } from "../../lib/model/models/table.ts";
import { INITIAL_STATES } from "../../lib/model/states/table.ts";
import { usedTimes } from "../../lib/model/times.ts";
import { solve } from "../../lib/solvers/solve.ts";
import { layoutOf } from "../../lib/spec/plan.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";
import { pairsOf, range, weighted } from "./oracle.ts";

export const create = (site, isDown) => ({ site, operator: "create", isDown });
export const annihilate = (site, isDown) => ({ site, operator: "annihilate", isDown });
export const number = (site) => ({ site, operator: "number" });
export const term = (re, im, ...factors) => ({ coefficient: { re, im }, factors });

const PAULI = {
  X: (site) => [term(1, 0, create(site)), term(1, 0, annihilate(site))],
  Y: (site) => [term(0, -1, create(site)), term(0, 1, annihilate(site))],
  Z: (site) => [term(2, 0, number(site)), term(-1, 0)],
};

const times = ({ coefficient: a, factors }, { coefficient: b, factors: more }) =>
  term(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, ...factors, ...more);

/** A product of Pauli matrices on some sites, without its constant part. */
export function pauli(letters, sites, strength) {
  return sites.reduce(
    (terms, site, k) => terms.flatMap((first) => PAULI[letters[k]](site).map((second) => times(first, second))),
    [term(strength, 0)],
  ).filter(({ factors }) => factors.length > 0);
}

/** The sites of each copy of a term in a reference case, and the factor on it. */
function placesOf(spec, { operator, places, exponent }) {
  const sites = spec.fields.length;
  if (places) return places.map((place) => [place, 1]);
  if (exponent) return pairsOf(spec).map(([i, j, r]) => [[i, j], r ** -exponent]);
  if (spec.size.length > 1 && operator.length === 2) return weighted(spec, "hopping").map(([i, j]) => [[i, j], 1]);
  return range(sites).map((first) => [range(operator.length).map((k) => (first + k) % sites), 1]);
}

export function termsOf(spec) {
  return Object.values(spec.terms).flatMap((own) =>
    placesOf(spec, own).flatMap(([sites, factor], k) =>
      pauli(own.operator, sites, factor * (own.values?.[k] ?? own.strength))
    )
  );
}

let entered = 0;

function enter(table, entry) {
  table[`entry-${++entered}`] = entry;
  return `entry-${entered}`;
}

/** The name of a model that has some terms beside those of another. */
export const modelWith = (model, terms) => enter(MODELS, { ...MODELS[model], otherTerms: () => terms });

/** The name of an initial state. */
export const stateNamed = (state) => enter(INITIAL_STATES, { kind: state.kind, draw: () => state });

export function tilted(sites, { theta, phi = 0 }) {
  const [thetas, phis] = [theta, phi].map((angle) => new Float64Array(sites).map((_, site) => angle[site] ?? angle));
  return stateNamed({ kind: "tilted", theta: thetas, phi: phis });
}

/** A resolved spec with some keys changed past the schema, which does not know those names. */
export const specWith = (input, changes) => ({ ...resolveSpec({ seed: 1, ...input }), ...changes });

/** The answers to some questions, by the plan of the spec's method. */
export async function ask(spec, questions) {
  const plan = METHODS[spec.method].plan(spec, questions);
  if (!plan.route) throw plan.error ?? new Error(plan.reason);
  const inquiry = {
    workspace: workspaceOf(spec, 0, serialExecutor()),
    lattice: spec,
    times: usedTimes(spec),
    questions,
  };
  return (await solve(plan.route, inquiry)).values.map((values) => [...values]);
}

/** The values of the spec's observables in its first realisation, by their names. */
export async function observe(spec) {
  const { values } = await measure(workspaceOf(spec, 0, serialExecutor()), spec);
  return Object.fromEntries(layoutOf(spec).slots.map((slot) => [slot.name, seriesOf(values, slot)]));
}
