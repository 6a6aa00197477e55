import { INFLUENCE_PER_SQUARE_REACH } from "../../../kernel/truncation.ts";
import { Accumulator, type Row } from "../../../support/sparse.ts";
import type { Neighbourhood } from "./neighbourhood.ts";

/** What stands at an orbital: one end of a hop, which dephases others, or an occupation, which does not. */
export type End = "hop" | "occupation";

/**
 * How strongly what stands at orbital l can be correlated with what stands at n, up to a time: the light cone. A hop
 * from l dephases each p by h_l(p) = min(1, |J_lp| t), with h_l(l) = 1; for an occupation h_l(p) = δ_lp. The occupations
 * of p and q covary by at most M_pq², so the estimate (24) is Σ_pq h_l(p) (δ_pq + 4 M_pq²) h_n(q).
 */
export class Influence {
  readonly #rows = new Map<number, Row>();

  /** `sum` is scratch space, which several may share. */
  constructor(readonly near: Neighbourhood, readonly time: number, readonly sum: Accumulator) {}

  #dephased(from: Row): Row {
    const { start, index, value } = this.near.model.couplings;
    const { floor } = this.near;
    const { sum, time } = this;
    from.index.forEach((p, n) => {
      const weight = Math.min(1, from.value[n]);
      sum.add(p, weight);
      for (let k = start[p]; k < start[p + 1]; k++) {
        const effect = weight * Math.min(1, Math.abs(value[k]) * time);
        if (effect <= floor) break;
        sum.add(index[k], effect);
      }
    });
    return sum.take(this.near.arena);
  }

  #spread(from: Row): Row {
    const { near, sum } = this;
    sum.addRow(from);
    from.index.forEach((p, n) => {
      const { index, reach } = near.links(p);
      const weight = INFLUENCE_PER_SQUARE_REACH * from.value[n];
      for (let k = 0; k < index.length && weight * reach[k] ** 2 > near.floor; k++) {
        sum.add(index[k], weight * reach[k] ** 2);
      }
    });
    return sum.take(near.arena);
  }

  /** The estimate between `here` at l and `there` at each other orbital. */
  of(l: number, here: End, there: End): Row {
    const key = 4 * l + 2 * Number(here === "hop") + Number(there === "hop");
    let row = this.#rows.get(key);
    if (row) return row;
    const own = { index: Int32Array.of(l), value: Float64Array.of(1) };
    if (there === "hop") row = this.#dephased(this.of(l, here, "occupation"));
    else row = this.#spread(here === "hop" ? this.#dephased(own) : own);
    this.#rows.set(key, row);
    return row;
  }
}

/** The influence of one orbital on all others, at the end of each group of four times. Each is found at its first use. */
export class LightCone {
  /** For each group: on hops, and then on occupations, with the `#key` that each holds. */
  readonly #sums: Accumulator[];
  readonly #loaded: Int32Array;
  #orbital = 0;
  #here: End = "hop";
  #key = -1;

  constructor(readonly influences: Influence[]) {
    this.#sums = influences.flatMap(({ near }) => [0, 1].map(() => new Accumulator(near.model.energies.length)));
    this.#loaded = new Int32Array(this.#sums.length).fill(-1);
  }

  moveTo(l: number, here: End): void {
    this.#orbital = l;
    this.#here = here;
    this.#key = 2 * l + Number(here === "hop");
  }

  #load(place: number): Float64Array {
    const sum = this.#sums[place];
    sum.clear();
    sum.addRow(this.influences[place >> 1].of(this.#orbital, this.#here, place % 2 === 0 ? "hop" : "occupation"));
    this.#loaded[place] = this.#key;
    return sum.values;
  }

  onHops(group: number): Float64Array {
    return this.#loaded[2 * group] === this.#key ? this.#sums[2 * group].values : this.#load(2 * group);
  }

  onOccupations(group: number): Float64Array {
    return this.#loaded[2 * group + 1] === this.#key ? this.#sums[2 * group + 1].values : this.#load(2 * group + 1);
  }
}

/** An `Influence` for the end of each group of four times. */
export function influencesAt(near: Neighbourhood, times: number[]): Influence[] {
  const scratch = new Accumulator(near.model.energies.length);
  const ends = times.filter((_, t) => t % 4 === 3 || t === times.length - 1);
  return ends.map((time) => new Influence(near, time, scratch));
}
