/**
 * An operator is a sum of terms, and a term is a complex coefficient times a product of a†_i, a_i and n_i = a†_i a_i.
 * Spins also have the real matrices X = a† + a, Z = 2n - 1 and their product XZ, so that Y = i XZ.
 */

export interface Factor {
  site: number;
  operator: "create" | "annihilate" | "number" | "x" | "z" | "xz";
  /** On a site with two modes: whether it acts on that of spin down. */
  isDown?: boolean;
}

export interface Term {
  coefficient: { re: number; im: number };
  /** At least one, in the order in which they are written, so the last acts first. Write n_i, and not a†_i a_i. */
  factors: Factor[];
}

/** It must not be changed once it is made, since what is found out about it is kept. */
export type Operator = Term[];

/** The change that each kind of factor makes to the number of particles in its mode. X may make either. */
const CHANGE: Record<Factor["operator"], number> = { create: 1, annihilate: -1, number: 0, x: NaN, z: 0, xz: NaN };

export const isDiagonal = ({ operator }: Factor): boolean => CHANGE[operator] === 0;

/** Keeps what a function gives for each operator, which may have a term for each of a million sites. */
export function kept<Value>(find: (operator: Operator) => Value): (operator: Operator) => Value {
  const known = new WeakMap<Operator, Value>();
  return (operator) => known.has(operator) ? known.get(operator)! : known.set(operator, find(operator)).get(operator)!;
}

const keepsNumber = ({ factors }: Term): boolean =>
  [false, true].every((isDown) =>
    factors.reduce((sum, factor) => Boolean(factor.isDown) === isDown ? sum + CHANGE[factor.operator] : sum, 0) === 0
  );

const propertiesOf = kept((operator) => ({
  conservesParticles: operator.every(keepsNumber),
  conservesParity: operator.every(({ factors }) => factors.filter((factor) => !isDiagonal(factor)).length % 2 === 0),
  isReal: operator.every(({ coefficient }) => coefficient.im === 0),
}));

/** Whether each term keeps the number of particles of each spin. Terms that cancel must have been left out. */
export const conservesParticles = (operator: Operator): boolean =>
  operator.length === 0 || propertiesOf(operator).conservesParticles;

/** Whether each term changes the number of particles by an even number. For spins that conserves Π_i Z_i. */
export const conservesParity = (operator: Operator): boolean =>
  operator.length === 0 || propertiesOf(operator).conservesParity;

/** Whether its matrix among the configurations is real. */
export const isReal = (operator: Operator): boolean => operator.length === 0 || propertiesOf(operator).isReal;

/** For each site, the places of the terms that act on it. */
const termsBySite = kept((operator) => {
  const bySite: number[][] = [];
  operator.forEach(({ factors }, place) => factors.forEach(({ site }) => (bySite[site] ??= []).push(place)));
  return bySite;
});

/**
 * The operator on some of the sites, which are numbered anew in the order given. On any other site a factor that is not
 * diagonal counts as 0, and n as `outside` gives it. A term with no factor on those sites is left out.
 */
export function restrictOperator(operator: Operator, sites: Int32Array, outside: (factor: Factor) => number): Operator {
  if (operator.length === 0) return operator;
  const place = new Map(Array.from(sites, (site, k) => [site, k]));
  const bySite = termsBySite(operator);
  const meanOf = (factor: Factor): number =>
    factor.operator === "z" ? 2 * outside(factor) - 1 : isDiagonal(factor) ? outside(factor) : 0;
  const acting = [...new Set(Array.from(sites).flatMap((site) => bySite[site] ?? []))].sort((a, b) => a - b);
  return acting.flatMap((k): Term[] => {
    const { coefficient, factors } = operator[k];
    const weight = factors.reduce((product, factor) => place.has(factor.site) ? product : product * meanOf(factor), 1);
    if (weight === 0) return [];
    return [{
      coefficient: { re: weight * coefficient.re, im: weight * coefficient.im },
      factors: factors.filter(({ site }) => place.has(site)).map((own) => ({ ...own, site: place.get(own.site)! })),
    }];
  });
}
