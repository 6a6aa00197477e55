/** The keys `terms` and `steps` of `model: spins`, and their rules. Each error names the term. */
import { key } from "../input/key.ts";
import * as texts from "../input/terms.ts";
import { between, listOf, matching, must, v } from "../input/validate.ts";
import { MOST_SITES, partnerCount, siteCount } from "../lattice/box.ts";
import type { Geometry, Lattice } from "../lattice/geometry.ts";
import type { ModelParameters, SpinTerm } from "../model/parameters.ts";
import { FIELDS, placesOf } from "../model/terms.ts";
import { InputError, invalid, show } from "../support/errors.ts";
import { suggest } from "../support/suggest.ts";
import { resolveBonds } from "./bond_list.ts";

const MOST_TERMS = 1000;
const MOST_STEPS = 1000;
/** The sites of one copy. Whether its family conserves Sᶻ is found from 2^letters products. */
const MOST_LETTERS = 12;
/** Of all the terms together. */
const MOST_COPIES = 2 ** 23;
const NAME = /^[A-Za-z][\w-]{0,39}$/;

const energy = between(-1e9, 1e9);
const termSchema = v.partial(v.strictObject({
  operator: v.string(),
  strength: energy,
  disorder: between(0, 1e9),
  values: listOf(energy, MOST_COPIES),
  places: listOf(v.union([v.number(), listOf(v.number(), MOST_SITES)]), MOST_COPIES),
  exponent: between(0, 100),
  cutoff: between(1, 1e9),
}));

function termError(name: string, requirement: string, got: string): InputError {
  return new InputError("terms", `terms.${name} must have ${requirement}; got ${got}`);
}

function checkPlaces(name: string, { operator, places = [] }: SpinTerm, sites: number): void {
  places.forEach((place, k) => {
    const own = [place].flat();
    const refuse = (requirement: string): InputError => termError(name, requirement, `${show(place)} at places[${k}]`);
    if (own.length !== operator.length) throw refuse(`a site for each letter of "${operator}" in each of its places`);
    if (own.some((site) => !Number.isInteger(site) || site < 0 || site >= sites)) {
      throw refuse(`places among the sites 0 to ${sites - 1}`);
    }
    if (new Set(own).size < own.length) throw refuse("no site twice in one place");
  });
}

function checkParts(name: string, term: Partial<SpinTerm>): asserts term is SpinTerm {
  const { operator = "", strength, disorder, values, places, exponent, cutoff } = term;
  if (!/^[XYZ]+$/.test(operator) || operator.length > MOST_LETTERS) {
    const requirement = `an operator of 1 to ${MOST_LETTERS} of the letters X, Y and Z, such as "ZZ"`;
    throw termError(name, requirement, show(term.operator));
  }
  if ((strength ?? disorder ?? values) === undefined) throw termError(name, "a strength, a disorder or values", "none");
  if (values && strength !== undefined) throw termError(name, "either values or a strength", "both");
  if (places && exponent !== undefined) throw termError(name, "either places or an exponent", "both");
  if (exponent !== undefined && operator.length !== 2) {
    throw termError(name, "two letters for an exponent", show(operator));
  }
  if (cutoff !== undefined && exponent === undefined) throw termError(name, "an exponent for its cutoff", "none");
}

/** The number of a term's copies, or a bound on it. */
function mostCopies(lattice: Lattice, { places, exponent, cutoff }: SpinTerm): number {
  const pairs = exponent === undefined
    ? lattice
    : { ...lattice, bonds: undefined, interactionExponent: exponent, interactionCutoff: cutoff };
  return places?.length ?? siteCount(lattice) * partnerCount(pairs) / 2;
}

function resolveTerms(
  given: Record<string, Partial<SpinTerm>>,
  geometry: Geometry,
  { bonds }: Partial<Lattice>,
): typeof given {
  const lattice = { ...geometry, bonds: bonds && resolveBonds(bonds, geometry) };
  const names = Object.keys(given);
  if (names.length === 0 || names.length > MOST_TERMS) {
    throw invalid("terms", `1 to ${MOST_TERMS} in number`, names.length);
  }
  let copies = 0;
  for (const [name, term] of Object.entries(given)) {
    if (!NAME.test(name) || name === FIELDS) {
      throw invalid("terms", `named by a letter and then letters, digits, _ or -, and not "${FIELDS}"`, name);
    }
    checkParts(name, term);
    checkPlaces(name, term, siteCount(lattice));
    if ((copies += mostCopies(lattice, term)) > MOST_COPIES) {
      const requirement =
        `few enough places, or a short enough cutoff, that all terms have at most ${MOST_COPIES} copies`;
      throw termError(name, requirement, `about ${copies}`);
    }
    const { length } = placesOf(lattice, term);
    if (length === 0) {
      throw termError(name, "a place on the lattice", `none for "${term.operator}" on ${show(lattice.size)}`);
    }
    if (term.values && term.values.length !== length) {
      throw termError(name, `one of its values for each of its ${length} places`, `${term.values.length} values`);
    }
  }
  // Their order changes nothing, so it must not tell two stored runs apart.
  return Object.fromEntries(names.sort().map((name) => [name, v.parse(termSchema, given[name])]));
}

export const terms = key(
  must(
    "an object with an entry for each term: its operator, and some of strength, disorder (at least 0), values, places, " +
      "exponent (0 to 100) and cutoff (at least 1)",
    v.record(v.string(), termSchema),
  ),
  {
    value: "TERMS",
    parse: texts.terms,
    adds: true,
    help: "the terms of a spin Hamiltonian, such as kick:X,strength=1.5; --terms.kick.strength 1.4 changes one number",
  },
  { shorthand: matching(/[:{]/), resolve: resolveTerms, refusedIfUnread: true },
);

function resolveSteps(given: string[][], _: Geometry, keys: Partial<ModelParameters>): string[][] {
  const known = [...Object.keys(keys.terms ?? {}), FIELDS];
  const named = new Set(given.flat());
  const unknown = [...named].find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      "steps",
      `steps must name only terms, or "${FIELDS}"; got ${show(unknown)}. ${suggest(unknown, known)}`,
    );
  }
  const hasFields = Boolean(keys.fields || keys.disorder || keys.background || keys.tilt);
  const unused = known.find((name) => !named.has(name) && (name !== FIELDS || hasFields));
  if (unused) {
    const what = unused === FIELDS
      ? `"${FIELDS}", since the spec has fields`
      : `the term "${unused}", or it would do nothing`;
    throw new InputError("steps", `steps must name ${what}; got ${show(given)}`);
  }
  if (keys.drive) {
    throw invalid("drive", "left out when steps are given", keys.drive, "The steps are a drive of their own.");
  }
  if (keys.dephasing) {
    throw invalid(
      "dephasing",
      "0 when steps are given",
      keys.dephasing,
      "No method has a formula for a circuit in a bath.",
    );
  }
  return given;
}

export const steps = key(
  must(
    'a list of steps, each a list of the names of terms, such as [["kick"], ["ising", "fields"]]',
    listOf(listOf(v.string(), MOST_TERMS), MOST_STEPS),
  ),
  {
    value: "STEPS",
    parse: texts.steps,
    help:
      "the order in which the terms act in one period of a circuit, such as kick,ising+fields; times then count periods",
  },
  { shorthand: v.string(), resolve: resolveSteps, refusedIfUnread: true },
);
