/**
 * An operator is a sum of terms, and a term is a complex coefficient times a product of a†_i, a_i and n_i = a†_i a_i.
 * For spins, Sˣ = (a† + a) / 2, Sʸ = i (a - a†) / 2 and Sᶻ = n - 1/2.
 */

export interface Factor {
  site: number;
  operator: "create" | "annihilate" | "number";
  /** On a site with two modes: whether it acts on that of spin down. */
  isDown?: boolean;
}

export interface Term {
  coefficient: { re: number; im: number };
  /** At least one, in the order in which they are written, so the last acts first. Write n_i, and not a†_i a_i. */
  factors: Factor[];
}

export type Operator = Term[];

/** The change that each kind of factor makes to the number of particles in its mode. */
export const CHANGE: Record<Factor["operator"], number> = { create: 1, annihilate: -1, number: 0 };

/** Whether each term keeps the number of particles of each spin. Terms that cancel must have been left out. */
export function conservesParticles(operator: Operator): boolean {
  const change = (factors: Factor[], isDown: boolean): number =>
    factors.reduce((sum, factor) => Boolean(factor.isDown) === isDown ? sum + CHANGE[factor.operator] : sum, 0);
  return operator.every(({ factors }) => change(factors, false) === 0 && change(factors, true) === 0);
}

/** Whether its matrix among the configurations is real. */
export function isReal(operator: Operator): boolean {
  return operator.every(({ coefficient }) => coefficient.im === 0);
}

/**
 * The operator on some of the sites, which are numbered anew in the order given. On any other site, a† and a count as 0,
 * and n as `outside` gives it. A term with no factor on those sites is left out.
 */
export function restrictOperator(operator: Operator, sites: Int32Array, outside: (factor: Factor) => number): Operator {
  if (operator.length === 0) return operator;
  const place = new Map(Array.from(sites, (site, k) => [site, k]));
  return operator.flatMap(({ coefficient, factors }): Term[] => {
    const inside = factors.filter(({ site }) => place.has(site));
    const weight = factors.filter(({ site }) => !place.has(site))
      .reduce((product, factor) => factor.operator === "number" ? product * outside(factor) : 0, 1);
    if (inside.length === 0 || weight === 0) return [];
    return [{
      coefficient: { re: weight * coefficient.re, im: weight * coefficient.im },
      factors: inside.map((factor) => ({ ...factor, site: place.get(factor.site)! })),
    }];
  });
}
