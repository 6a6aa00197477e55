/** (41): the heavy configurations of a Slater state, found by deciding one mode after another. */
import { checkpoint } from "../../support/checkpoint.ts";
import { Configurations } from "./configurations.ts";

/** Π_k (Σ_a P_ak η†_a) on the vacuum. P is row-major, and its columns are orthonormal. */
export interface Slater {
  modes: number;
  particles: number;
  matrix: Float64Array;
}

/** E t = Σ_a own_a n_a + Σ_{a<b} pairs_ab n_a n_b, as sums of rounded angles. `pairs` is symmetric. */
export interface Angles {
  own: Float64Array;
  pairs: Float64Array;
}

/** The configurations of a list, and the entries that were reflected to find them. */
export interface Size {
  count: number;
  work: number;
}

/** Most lists only serve to find the floor, so until `withPhases` each configuration has an amplitude and an angle. */
export interface List extends Size {
  state: Configurations;
  floor: number;
}

class Listing {
  readonly state: Configurations;
  /** For each mode: P of the modes after it, once its own row has been reflected into the first column. */
  readonly #matrices: Float64Array[];
  /** For each number of particles left: the amplitude and the angle so far, and what a particle in each mode would add. */
  readonly #amplitudes: Float64Array;
  readonly #angles: Float64Array;
  readonly #fields: Float64Array[];
  /** For the last particle: its weight on the modes after each. */
  readonly #tails: Float64Array;
  readonly #mask: Int32Array;
  work = 0;
  isTooLong = false;

  constructor(readonly slater: Slater, readonly angles: Angles, readonly floor: number, readonly most: Size) {
    const { modes, particles } = slater;
    this.state = new Configurations(modes);
    this.#matrices = Array.from({ length: modes }, (_, mode) => new Float64Array((modes - mode) * particles));
    this.#amplitudes = new Float64Array(particles + 1).fill(1);
    this.#angles = new Float64Array(particles + 1);
    this.#fields = Array.from({ length: particles + 1 }, () => angles.own.slice());
    this.#tails = new Float64Array(modes);
    this.#mask = new Int32Array(this.state.index.words);
  }

  #spend(work: number): void {
    if ((this.work + work) >> 20 !== this.work >> 20) checkpoint();
    this.work += work;
    this.isTooLong = this.work > this.most.work || this.state.index.count > this.most.count;
  }

  /**
   * Mixes the `left` columns of the P at `from[at]` so that its first row is (a, 0, …, 0), and writes the other rows for
   * `mode`. Returns -a, since a reflection has determinant -1.
   */
  #reflect(mode: number, left: number, from: Float64Array, at: number): number {
    const { modes, particles: width } = this.slater;
    const to = this.#matrices[mode];
    let square = 0;
    for (let k = 0; k < left; k++) square += from[at + k] * from[at + k];
    const norm = from[at] < 0 ? -Math.sqrt(square) : Math.sqrt(square);
    // A row of zeros is reflected along the first axis.
    const head = square > 1e-280 ? from[at] + norm : 1;
    const scale = square > 1e-280 ? 1 / (norm * head) : 2;
    for (let row = at + width, place = 0; place < (modes - mode - 1) * width; row += width, place += width) {
      let overlap = head * from[row];
      for (let k = 1; k < left; k++) overlap += from[at + k] * from[row + k];
      overlap *= scale;
      to[place] = from[row] - overlap * head;
      for (let k = 1; k < left; k++) to[place + k] = from[row + k] - overlap * from[at + k];
    }
    return norm;
  }

  /** The last particle needs no reflections: its column, at `from[at]`, is its amplitude in each mode from `first` on. */
  #placeLast(first: number, from: Float64Array, at: number): void {
    const { slater: { modes, particles: width }, state, floor } = this;
    const amplitude = this.#amplitudes[1];
    const tails = this.#tails;
    for (let mode = modes - 1; mode > first; mode--) {
      const full = amplitude * from[at + (mode - first) * width];
      tails[mode - 1] = tails[mode] + full * full;
    }
    let mode = first;
    do {
      // It counts as the reflection that it stands for, since the budget is in those.
      this.#spend(modes - mode);
      const full = amplitude * from[at + (mode - first) * width];
      if (full * full > floor) {
        this.#mask[mode >> 5] ^= 1 << mode;
        state.append(this.#mask, full, this.#angles[1] + this.#fields[1][mode]);
        this.#mask[mode >> 5] ^= 1 << mode;
      } else state.lost += full * full;
    } while (tails[mode++] > floor);
    state.lost += tails[mode - 1];
  }

  /** Lists the ways to put `left` particles, whose P is at `from[at]`, into the modes from `mode` on. */
  descend(mode: number, left: number, from: Float64Array, at: number): void {
    const { slater: { modes, particles: width }, angles: { pairs }, state, floor } = this;
    if (left === 0) return state.append(this.#mask, 1, 0);
    if (left === 1) return this.#placeLast(mode, from, at);
    const field = this.#fields[left];
    const next = this.#fields[left - 1];
    // Each turn lists the branch with the mode full, and goes on with the mode empty.
    for (let amplitude = this.#amplitudes[left];; mode++, at = 0) {
      this.#spend((modes - mode) * left);
      if (this.isTooLong) return;
      const full = amplitude * this.#reflect(mode, left, from, at);
      from = this.#matrices[mode];
      if (full * full > floor) {
        this.#amplitudes[left - 1] = full;
        this.#angles[left - 1] = this.#angles[left] + field[mode];
        for (let other = mode + 1; other < modes; other++) next[other] = field[other] + pairs[mode * modes + other];
        this.#mask[mode >> 5] ^= 1 << mode;
        this.descend(mode + 1, left - 1, from, 1);
        this.#mask[mode >> 5] ^= 1 << mode;
      } else state.lost += full * full;
      if (left === modes - mode) return;
      const end = (modes - mode - 1) * width;
      let square = 0;
      for (let place = 0; place < end; place += width) square += from[place] * from[place];
      if (amplitude * amplitude * square <= floor) {
        state.lost += amplitude * amplitude * square;
        return;
      }
      const norm = Math.sqrt(square);
      for (let place = 0, inverse = 1 / norm; place < end; place += width) from[place] *= inverse;
      amplitude *= -norm;
    }
  }
}

/** The configurations of a weight above `floor`. Null if the list would pass `most`. */
export function heavyConfigurations(slater: Slater, angles: Angles, floor: number, most: Size): List | null {
  const listing = new Listing(slater, angles, floor, most);
  listing.descend(0, slater.particles, slater.matrix, 0);
  const { state, work, isTooLong } = listing;
  return isTooLong ? null : { state, floor, count: state.index.count, work };
}

/** Turns each amplitude and angle E t of a list into the complex amplitude, with its phase exp(-i E t). */
export function withPhases(list: List): List {
  const psi = list.state.amplitudes;
  for (let i = 0; i < list.count; i++) {
    const amplitude = psi[2 * i];
    const angle = psi[2 * i + 1];
    psi[2 * i] = amplitude * Math.cos(angle);
    psi[2 * i + 1] = -amplitude * Math.sin(angle);
  }
  return list;
}
