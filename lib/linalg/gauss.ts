/** Gauss's rule: ∫ f(u) du over [-1, 1] is Σ_k weights_k f(nodes_k), exactly so for a polynomial of a degree under 2n. */

export interface Rule {
  nodes: number[];
  weights: number[];
}

/** The Legendre polynomial P_n(u), by k P_k = (2k - 1) u P_(k-1) - (k - 1) P_(k-2), and its derivative. */
function legendre(n: number, u: number): { value: number; slope: number } {
  let before = 1;
  let value = u;
  for (let k = 2; k <= n; k++) [before, value] = [value, ((2 * k - 1) * u * value - (k - 1) * before) / k];
  return { value, slope: n * (u * value - before) / (u * u - 1) };
}

const NEWTON_STEPS = 6;
const rules = new Map<number, Rule>();

/** The nodes are the n roots of P_n, rising, and the weights are 2 / ((1 - u²) P_n'(u)²). */
export function gaussRule(n: number): Rule {
  if (rules.has(n)) return rules.get(n)!;
  const nodes = Array.from({ length: n }, (_, k) => {
    let u = -Math.cos(Math.PI * (k + 0.75) / (n + 0.5));
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const { value, slope } = legendre(n, u);
      u -= value / slope;
    }
    return u;
  });
  return rules.set(n, { nodes, weights: nodes.map((u) => 2 / ((1 - u * u) * legendre(n, u).slope ** 2)) }).get(n)!;
}
