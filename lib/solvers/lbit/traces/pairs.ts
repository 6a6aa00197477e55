/** Sums whose terms have the product of two weights as their size, each weight belonging to a pair of orbitals. */

export interface Pair {
  l: number;
  m: number;
  weight: number;
}

/** By falling size. Those of weight 0 are left out. */
export function sortedPairs(pairs: Pair[]): Pair[] {
  return pairs.filter(({ weight }) => weight !== 0).sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
}

/** Each two different `orbitals` once, with the weight 2 x_l x_m. With `hasEqual`, each also with itself and x_l². */
export function pairsAmong(orbitals: ArrayLike<number>, x: ArrayLike<number>, hasEqual: boolean): Pair[] {
  const pairs: Pair[] = [];
  for (let i = 0; i < orbitals.length; i++) {
    if (hasEqual) pairs.push({ l: orbitals[i], m: orbitals[i], weight: x[i] ** 2 });
    for (let k = 0; k < i; k++) pairs.push({ l: orbitals[k], m: orbitals[i], weight: 2 * x[i] * x[k] });
  }
  return sortedPairs(pairs);
}

/**
 * For each of the `first` pairs, with how many of the `second` it makes a term. The sizes of all the other products add
 * up to at most `budget`.
 */
export function heavyProducts(first: Pair[], second: Pair[], budget: number): Int32Array {
  const tails = new Float64Array(second.length + 1);
  for (let k = second.length - 1; k >= 0; k--) tails[k] = tails[k + 1] + Math.abs(second[k].weight);
  const counts = new Int32Array(first.length);
  for (let least = budget;; least /= 2) {
    let leftOut = 0;
    let count = second.length;
    first.forEach(({ weight }, i) => {
      while (count > 0 && Math.abs(weight * second[count - 1].weight) <= least) count--;
      counts[i] = count;
      leftOut += Math.abs(weight) * tails[count];
    });
    if (leftOut <= budget) return counts;
  }
}
