/** Rotates modes until each lies in one part. */

/** Modes p < q become c p + s q and c q - s p. */
export interface Rotation {
  p: number;
  q: number;
  c: number;
  s: number;
}

/** A mode whose mean part is further than this from a whole number may be tied to others that lean the same way. */
const UNDECIDED = 0.005;

/** Rotates two rows of a row-major matrix. */
export function rotateRows(matrix: Float64Array, width: number, { p, q, c, s }: Rotation): void {
  for (let k = 0; k < width; k++) {
    const first = matrix[p * width + k];
    const second = matrix[q * width + k];
    matrix[p * width + k] = c * first + s * second;
    matrix[q * width + k] = c * second - s * first;
  }
}

/** The Jacobi rotation that removes x_pq by the smaller angle, applied to x. */
function removeEntry(x: Float64Array, order: number, p: number, q: number): Rotation {
  const angle = Math.atan(2 * x[p * order + q] / (x[p * order + p] - x[q * order + q])) / 2;
  const rotation = { p, q, c: Math.cos(angle), s: Math.sin(angle) };
  const { c, s } = rotation;
  rotateRows(x, order, rotation);
  for (let row = 0; row < order * order; row += order) {
    const first = x[row + p];
    const second = x[row + q];
    x[row + p] = c * first + s * second;
    x[row + q] = c * second - s * first;
  }
  return rotation;
}

/**
 * Jacobi rotations of the matrix X of (38), largest entry first, until none above `least` joins two parts. X is
 * overwritten, and its rounded diagonal then gives the part of each mode.
 */
export function separate(x: Float64Array, order: number, least: number): { rotations: Rotation[]; parts: Int32Array } {
  const rotations: Rotation[] = [];
  const parts = new Int32Array(order);
  const isUndecided = new Uint8Array(order);
  for (;;) {
    for (let k = 0; k < order; k++) {
      parts[k] = Math.round(x[k * order + k]);
      isUndecided[k] = Number(Math.abs(x[k * order + k] - parts[k]) > UNDECIDED);
    }
    let largest = least;
    let at = -1;
    for (let p = 0; p < order; p++) {
      for (let q = p + 1; q < order; q++) {
        const size = Math.abs(x[p * order + q]);
        if (size <= largest || (parts[p] === parts[q] && !(isUndecided[p] && isUndecided[q]))) continue;
        largest = size;
        at = p * order + q;
      }
    }
    if (at < 0) return { rotations, parts };
    rotations.push(removeEntry(x, order, Math.floor(at / order), at % order));
  }
}
