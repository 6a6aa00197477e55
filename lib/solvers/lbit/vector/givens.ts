/** A change of one-particle basis, applied to a many-body state as rotations of neighbouring modes. */
import type { Sector } from "../../../fock/bases/sector.ts";
import { checkpoint } from "../../../support/checkpoint.ts";

/** Modes a = `mode` and b = `mode + 1` become c a + s b and c b - s a. */
export interface Rotation {
  mode: number;
  c: number;
  s: number;
}

/** The rotations that take the columns of an orthogonal matrix to its rows, up to signs. The matrix is overwritten. */
export function rotationsOf(matrix: Float64Array, order: number): Rotation[] {
  const rotations: Rotation[] = [];
  for (let row = 0; row < order; row++) {
    checkpoint();
    for (let mode = order - 2; mode >= row; mode--) {
      const a = matrix[row * order + mode];
      const b = matrix[row * order + mode + 1];
      const length = Math.hypot(a, b);
      if (Math.abs(b) < 1e-17) continue;
      const c = a / length;
      const s = b / length;
      for (let at = row * order + mode; at < order * order; at += order) {
        const first = matrix[at];
        const second = matrix[at + 1];
        matrix[at] = c * first + s * second;
        matrix[at + 1] = c * second - s * first;
      }
      rotations.push({ mode, c, s });
    }
  }
  return rotations;
}

/** Drops the leading rotations that stay on one side of a cut: they do not change the entanglement across it. */
export function entangling(rotations: Rotation[], leftCount: number): Rotation[] {
  const reached = new Set<number>();
  return rotations.filter(({ mode }) =>
    (mode + 1 === leftCount || reached.has(mode) || reached.has(mode + 1)) && reached.add(mode).add(mode + 1)
  );
}

export class Rotator {
  /** For each mode, the offsets in ψ of each two states that differ by a hop from it to the next. */
  readonly #pairs: Int32Array[];

  constructor(sector: Sector) {
    const { modes, particles, dimension } = sector;
    const length = particles > 0 && modes > 1 ? 2 * sector.choose(modes - 2, particles - 1) : 0;
    const pairs = this.#pairs = Array.from({ length: modes - 1 }, () => new Int32Array(length));
    const filled = new Int32Array(modes);
    for (let state = 0; state < dimension; state++) {
      for (let k = 0; k < particles; k++) {
        const mode = sector.mode(state, k);
        if (mode + 1 === (k + 1 < particles ? sector.mode(state, k + 1) : modes)) continue;
        pairs[mode][filled[mode]++] = 2 * state;
        pairs[mode][filled[mode]++] = 2 * (state + sector.choose(mode, k));
      }
    }
  }

  /** Rotates ψ, whose parts alternate real and imaginary; `direction` -1 undoes the rotation. */
  apply(psi: Float64Array, { mode, c, s }: Rotation, direction: 1 | -1): void {
    checkpoint();
    const pairs = this.#pairs[mode];
    const sine = direction * s;
    for (let k = 0; k < pairs.length; k += 2) {
      const i = pairs[k];
      const j = pairs[k + 1];
      const ar = psi[i];
      const ai = psi[i + 1];
      const br = psi[j];
      const bi = psi[j + 1];
      psi[i] = c * ar + sine * br;
      psi[i + 1] = c * ai + sine * bi;
      psi[j] = c * br - sine * ar;
      psi[j + 1] = c * bi - sine * ai;
    }
  }
}
