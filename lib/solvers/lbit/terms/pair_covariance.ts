/** The covariance of two pairs, Ê = η†_l η_m + h.c. or an occupation I_l, reduced to amplitudes. */
import type { Amplitudes } from "./amplitudes.ts";
import type { Partner } from "./partners.ts";

export class PairCovariance {
  readonly #hops = new Map<number, Float64Array>();
  readonly #values: Float64Array;

  /** `hopAllowance(l, m)` is the error allowed in <η†_l η_m>, which many terms share. */
  constructor(readonly amplitudes: Amplitudes, readonly hopAllowance: (l: number, m: number) => number) {
    this.#values = new Float64Array(amplitudes.times.length);
  }

  #hop(l: number, m: number, size: number): Float64Array {
    const key = l * this.amplitudes.near.model.energies.length + m;
    let values = this.#hops.get(key);
    if (values) return values;
    this.amplitudes.startAt(0);
    this.#hops.set(key, values = this.amplitudes.hop(l, m, size, this.hopAllowance(l, m)).slice());
    return values;
  }

  #scaled(scale: number, series: Float64Array): Float64Array {
    for (let t = 0; t < series.length; t++) this.#values[t] = scale * series[t];
    return this.#values;
  }

  /** (18): Cov(I_p, Ê) is (1 - 2 G_pp) Re <η†_l η_m> if the hop touches p, and 2 Re <(I_p - G_pp) η†_l η_m> if not. */
  #withOccupation(
    p: number,
    l: number,
    m: number,
    { size, hopSize }: Partner,
    allowance: number,
    from: number,
  ): Float64Array {
    const lbitOccupation = this.amplitudes.near.lbitOccupation(p);
    if (p === l || p === m) return this.#scaled(1 - 2 * lbitOccupation, this.#hop(l, m, hopSize));
    this.amplitudes.startAt(from);
    return this.#scaled(2, this.amplitudes.assistedHop(l, m, p, lbitOccupation, size, hopSize, allowance / 2));
  }

  /** The covariance of the hop {l, m} with Σ weight · I_p over other orbitals, or null if it must go term by term. */
  withOccupations(l: number, m: number, partners: Partner[], allowance: number): Float64Array | null {
    const scale = partners.reduce((most, { weight }) => Math.max(most, Math.abs(weight)), 0);
    const weights = {
      index: Int32Array.from(partners, ({ n }) => n),
      value: Float64Array.from(partners, ({ weight }) => weight / scale),
    };
    this.amplitudes.startAt(0);
    const series = this.amplitudes.weightedHop(l, m, weights, 2 * partners[0].hopSize, allowance / (4 * scale));
    return series && this.#scaled(2 * scale, series);
  }

  /** <Ê²> of (19) is <I_l + I_m - 2 I_l I_m>, which is constant. */
  #square(l: number, m: number): number {
    const { near } = this.amplitudes;
    const { index, value } = near.overlaps(l);
    const overlap = value[index.indexOf(m)] ?? 0;
    return near.lbitOccupation(l) + near.lbitOccupation(m) -
      2 * (near.lbitOccupation(l) * near.lbitOccupation(m) - overlap ** 2);
  }

  /**
   * Replaces the covariance of a hop with itself by its average, from time number `from` on. It subtracts
   * 4 (Re g)² = 2 |g|² + 2 Re g², and the average leaves nothing of the last part.
   */
  averageSquare(l: number, m: number, reach: number, series: Float64Array, from: number): void {
    if (from >= series.length) return;
    this.amplitudes.startAt(from - from % 4);
    const squares = this.amplitudes.squaredHop(l, m, reach, this.hopAllowance(l, m));
    for (let t = from, constant = this.#square(l, m); squares && t < series.length; t++) {
      series[t] = constant - 2 * squares[t];
    }
  }

  /**
   * (18) or (19): the covariance of the pair {l, m}, of reach `reach`, with a partner, from time number `from` on. The
   * next call overwrites the array.
   */
  of(l: number, m: number, reach: number, partner: Partner, allowance: number, from: number): Float64Array {
    const { n, k, size, hopSize } = partner;
    const { amplitudes } = this;
    const values = this.#values;
    if (l === m) return this.#withOccupation(l, n, k, partner, allowance, from);
    if (n === k) return this.#withOccupation(n, l, m, partner, allowance, from);
    const first = this.#hop(l, m, reach);
    const second = this.#hop(n, k, partner.reach);
    amplitudes.startAt(from);
    if (l === n && m === k) values.fill(this.#square(l, m));
    else if (l === n || l === k || m === n || m === k) {
      // Two hops through one orbital p make one assisted hop between their far ends: {Ê, F̂}/2 = (1/2 - I_p)(η†η + h.c.).
      const p = l === n || l === k ? l : m;
      this.#scaled(-2, amplitudes.assistedHop(l + m - p, n + k - p, p, 0.5, size, hopSize, allowance / 2));
    } else this.#scaled(2, amplitudes.doubleHop(l, m, n, k, size, allowance / 2));
    for (let t = 0; t < values.length; t++) values[t] -= 4 * first[t] * second[t];
    return values;
  }
}
