/** Complex matrices in the kernel's memory, as pairs of real ones. Use them inside `withScratch`. */
import { block, entries, type Matrix, multiplyAdd, transposed, unfilled, zeros } from "./matrix.ts";

/** re + i im. A real one has no `im`, which saves its products. */
export interface ComplexMatrix {
  re: Matrix;
  im?: Matrix;
  /** Whether it stands for re - i im. */
  isConjugated?: boolean;
}

export const conjugate = (a: ComplexMatrix): ComplexMatrix => ({ ...a, isConjugated: !a.isConjugated });

function withParts(a: ComplexMatrix, change: (part: Matrix) => Matrix): ComplexMatrix {
  return { ...a, re: change(a.re), im: a.im && change(a.im) };
}

export const transpose = (a: ComplexMatrix): ComplexMatrix => withParts(a, transposed);
export const adjoint = (a: ComplexMatrix): ComplexMatrix => conjugate(transpose(a));

export function complexZeros(rows: number, columns: number, isReal = false): ComplexMatrix {
  return { re: zeros(rows, columns), im: isReal ? undefined : zeros(rows, columns) };
}

/** C += scale A B */
function addProduct(c: ComplexMatrix, scale: number, a: ComplexMatrix, b: ComplexMatrix): void {
  const [aScale, bScale] = [a, b].map(({ isConjugated }) => isConjugated ? -scale : scale);
  if (a.re.columns === 0) return;
  multiplyAdd(c.re, scale, a.re, b.re);
  if (a.im) multiplyAdd(c.im!, aScale, a.im, b.re);
  if (b.im) multiplyAdd(c.im!, bScale, a.re, b.im);
  if (a.im && b.im) multiplyAdd(c.re, -aScale * bScale / scale, a.im, b.im);
}

export function complexProduct(a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix {
  const c = complexZeros(a.re.rows, b.re.columns, !a.im && !b.im);
  addProduct(c, 1, a, b);
  return c;
}

/** The upper triangle is formed in strips of this many columns. */
const STRIP = 64;

/** C += scale A B for a square C, but only on and above its diagonal. Some entries below it are changed too. */
export function addUpperProduct(c: ComplexMatrix, scale: number, a: ComplexMatrix, b: ComplexMatrix): void {
  const n = c.re.rows;
  const width = n > 16 * STRIP ? 4 * STRIP : STRIP;
  for (let first = 0; first < n; first += width) {
    const end = Math.min(n, first + width);
    addProduct(
      withParts(c, (part) => block(part, 0, first, end, end - first)),
      scale,
      withParts(a, (part) => block(part, 0, 0, end, part.columns)),
      withParts(b, (part) => block(part, 0, first, part.rows, end - first)),
    );
  }
}

/** Some columns of a whole row-major matrix, each times a factor. */
export function columnsOf(a: ComplexMatrix, columns: ArrayLike<number>, factors?: ArrayLike<number>): ComplexMatrix {
  return withParts(a, (part) => {
    const chosen = unfilled(part.rows, columns.length);
    const [from, to] = [entries(part), entries(chosen)];
    for (let row = 0, at = 0; row < part.rows; row++) {
      const first = row * part.columns;
      for (let k = 0; k < columns.length; k++) to[at++] = from[first + columns[k]] * (factors ? factors[k] : 1);
    }
    return chosen;
  });
}
