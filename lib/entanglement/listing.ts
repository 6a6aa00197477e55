/** (41): the heavy configurations of a Slater state, found by deciding one mode after another. */
import { checkpoint } from "../support/checkpoint.ts";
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

export interface List extends Size {
  state: Configurations;
  floor: number;
}

class Listing {
  readonly state: Configurations;
  /** For each mode: P of the modes after it, once its own row has been reflected into the first column. */
  readonly #matrices: Float64Array[];
  /** For each number of particles placed: the angle that one more would add in each mode. */
  readonly #fields: Float64Array[];
  readonly #mask: Int32Array;
  work = 0;
  isTooLong = false;

  constructor(readonly slater: Slater, readonly angles: Angles, readonly floor: number, readonly most: Size) {
    const { modes, particles } = slater;
    this.state = new Configurations(modes);
    this.#matrices = Array.from({ length: modes }, (_, mode) => new Float64Array((modes - mode) * particles));
    this.#fields = Array.from({ length: particles + 1 }, () => angles.own.slice());
    this.#mask = new Int32Array(this.state.index.words);
  }

  #spend(work: number): void {
    if ((this.work + work) >> 20 !== this.work >> 20) checkpoint();
    this.work += work;
    this.isTooLong = this.work > this.most.work || this.state.index.count > this.most.count;
  }

  #add(amplitude: number, angle: number): void {
    this.state.append(this.#mask, amplitude * Math.cos(angle), -amplitude * Math.sin(angle));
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

  /** Lists the ways to put `left` particles, whose P is at `from[at]`, into the modes from `mode` on. */
  descend(mode: number, left: number, from: Float64Array, at: number, amplitude: number, angle: number): void {
    if (left === 0) return this.#add(amplitude, angle);
    const { modes, particles: width } = this.slater;
    this.#spend((modes - mode) * left);
    if (this.isTooLong) return;
    const full = amplitude * this.#reflect(mode, left, from, at);
    const matrix = this.#matrices[mode];
    if (full * full > this.floor) {
      const field = this.#fields[width - left];
      const next = this.#fields[width - left + 1];
      const { pairs } = this.angles;
      for (let other = mode + 1; other < modes; other++) next[other] = field[other] + pairs[mode * modes + other];
      this.#mask[mode >> 5] ^= 1 << mode;
      this.descend(mode + 1, left - 1, matrix, 1, full, angle + field[mode]);
      this.#mask[mode >> 5] ^= 1 << mode;
    } else this.state.lost += full * full;
    if (this.isTooLong || left === modes - mode) return;
    const end = (modes - mode - 1) * width;
    let square = 0;
    for (let place = 0; place < end; place += width) square += matrix[place] * matrix[place];
    if (amplitude * amplitude * square > this.floor) {
      const norm = Math.sqrt(square);
      for (let place = 0; place < end; place += width) matrix[place] /= norm;
      this.descend(mode + 1, left, matrix, 0, -amplitude * norm, angle);
    } else this.state.lost += amplitude * amplitude * square;
  }
}

/** The configurations of a weight above `floor`, each with its phase exp(-i E t). Null if the list would pass `most`. */
export function heavyConfigurations(slater: Slater, angles: Angles, floor: number, most: Size): List | null {
  const listing = new Listing(slater, angles, floor, most);
  listing.descend(0, slater.particles, slater.matrix, 0, 1, 0);
  const { state, work, isTooLong } = listing;
  return isTooLong ? null : { state, floor, count: state.index.count, work };
}
