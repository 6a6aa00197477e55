/** The slowest Lyapunov exponent of a chain, or of a strip that is periodic across its width. */
import { pairsWithin } from "../lattice/box.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { PURPOSE, randomStream } from "../support/random.ts";
import type { Task } from "../support/tasks.ts";

export interface Strip {
  disorder: number;
  energy: number;
  width: number;
  hopping: number;
  seed: number;
}

/** One independent stretch of a strip: `settle` slices bring the vectors to their steady state, then `slices` count. */
export interface Stretch {
  index: number;
  settle: number;
  slices: number;
}

/** Orthonormalises the rows of a width × 2 width matrix, and returns the logarithm of what was left of the last. */
function orthonormalize(vectors: Float64Array, width: number): number {
  const length = 2 * width;
  let norm = 1;
  for (let a = 0; a < width * length; a += length) {
    for (let b = 0; b < a; b += length) {
      let overlap = 0;
      for (let k = 0; k < length; k++) overlap += vectors[a + k] * vectors[b + k];
      for (let k = 0; k < length; k++) vectors[a + k] -= overlap * vectors[b + k];
    }
    let square = 0;
    for (let k = 0; k < length; k++) square += vectors[a + k] ** 2;
    norm = Math.sqrt(square);
    for (let k = 0; k < length; k++) vectors[a + k] /= norm;
  }
  return Math.log(norm);
}

/** Carries `width` solutions of ψ(x+1) = ((h - E) / hopping - across) ψ(x) - ψ(x-1); the last grows the slowest. */
export const transferTask: Task<Strip, Stretch, number> = {
  name: "transfer matrix",
  run({ disorder, energy, width, hopping, seed }, { index, settle, slices }): number {
    const random = randomStream(seed, index, PURPOSE.transferMatrix);
    const across = pairsWithin({ size: [width], boundary: ["periodic"] }, 1, () => 1);
    const level = new Float64Array(width);
    const vectors = new Float64Array(2 * width * width).map(() => random() - 0.5);
    // Between orthonormalisations the fastest solution may outgrow the slowest by about 1e8.
    const stride = Math.max(1, Math.floor(18 / Math.log(4 + (disorder + Math.abs(energy)) / Math.abs(hopping))));
    let growth = 0;
    for (let x = 1 - settle, now = 0; x <= slices; x++, now = width - now) {
      for (let y = 0; y < width; y++) level[y] = (disorder * (2 * random() - 1) - energy) / hopping;
      for (let a = 0; a < vectors.length; a += 2 * width) {
        for (let y = 0, here = a + now, before = a + width - now; y < width; y++) {
          let next = level[y] * vectors[here + y] - vectors[before + y];
          for (let k = across.start[y]; k < across.start[y + 1]; k++) next -= vectors[here + across.index[k]];
          vectors[before + y] = next;
        }
      }
      if (x % stride !== 0 && x < slices) continue;
      checkpoint();
      const step = orthonormalize(vectors, width);
      if (x > 0) growth += step;
    }
    return growth / slices;
  },
};
