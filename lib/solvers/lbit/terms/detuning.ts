/**
 * What an average over time leaves of a term under H_eff (58). Adding a particle to orbital l costs ε_l + Σ_p J_lp I_p,
 * whatever the other l-bits hold. So all the frequencies of a term lie in a known band, and one that is far from 0
 * averages to nothing.
 */
import { AVERAGED_OUT_BELOW } from "../../../kernel/truncation.ts";
import type { EffectiveModel } from "./neighbourhood.ts";

export class Detuning {
  /** The middle of the band of costs of each orbital, and half its width. NaN until they are needed. */
  readonly #centres: Float64Array;
  readonly #widths: Float64Array;
  /** The same for the frequencies |ω| of the pair in hand. */
  #centre = 0;
  #width = 0;
  /** The average under which one of its terms is left out. */
  #least = 0;

  /** `halfSpans` are s t for each of some rising times t. */
  constructor(readonly model: EffectiveModel, readonly halfSpans: number[]) {
    this.#centres = new Float64Array(model.energies.length).fill(NaN);
    this.#widths = new Float64Array(model.energies.length);
  }

  #load(l: number): void {
    const { energies, couplings: { start, value } } = this.model;
    this.#centres[l] = energies[l];
    for (let k = start[l]; k < start[l + 1]; k++) {
      this.#centres[l] += value[k] / 2;
      this.#widths[l] += Math.abs(value[k]) / 2;
    }
  }

  #centreOf(l: number, m: number): number {
    const centres = this.#centres;
    if (Number.isNaN(centres[l])) this.#load(l);
    if (Number.isNaN(centres[m])) this.#load(m);
    return Math.abs(centres[l] - centres[m]);
  }

  /** `budget` is that of the pair in (28). */
  moveTo(l: number, m: number, budget: number): void {
    this.#least = budget / AVERAGED_OUT_BELOW;
    this.#centre = this.#centreOf(l, m);
    this.#width = l === m ? 0 : this.#widths[l] + this.#widths[m];
  }

  /** The least |ω| in the covariance of the pair in hand with the pair {n, k}. It is negative if ω can be 0. */
  gapTo(n: number, k: number): number {
    if (n === k) return this.#centre - this.#width;
    return Math.abs(this.#centre - this.#centreOf(n, k)) - this.#width - this.#widths[n] - this.#widths[k];
  }

  /** Whether the average around time number t leaves nothing that counts of a term with some gap and bound. */
  isAveragedOut(gap: number, bound: number, t: number): boolean {
    const phase = gap * this.halfSpans[t];
    return phase > 2 * Math.PI && bound * 4 * Math.PI ** 2 / 3 < this.#least * phase * phase * phase;
  }

  /** The number of times at which such a term is needed. No other time has a say in it, if the bound holds at all times. */
  neededTimes(gap: number, bound: number): number {
    let count = this.halfSpans.length;
    while (count > 0 && this.isAveragedOut(gap, bound, count - 1)) count--;
    return count;
  }
}

/** From this s t on, times the spread of the energies, the average leaves little of most terms. */
const LATE_PHASE = 100;

/** How many of the times are early, as a multiple of four. A pass of its own lets the later ones skip most terms. */
export function earlyCount({ energies }: EffectiveModel, halfSpans: number[]): number {
  const mean = energies.reduce((sum, energy) => sum + energy, 0) / energies.length;
  const spread = Math.sqrt(energies.reduce((sum, energy) => sum + (energy - mean) ** 2, 0) / energies.length);
  const early = halfSpans.filter((halfSpan) => halfSpan * spread < LATE_PHASE).length;
  return Math.min(halfSpans.length, 4 * Math.ceil(early / 4));
}
