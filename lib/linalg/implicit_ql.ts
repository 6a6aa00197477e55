/**
 * Diagonalises a tridiagonal matrix of norm near 1 in place by implicit QL steps. `diagonal` becomes the eigenvalues,
 * unsorted; `rotate(i, c, s)` is told of each rotation of the basis vectors i and i + 1.
 */
export function implicitQl(
  diagonal: Float64Array,
  beside: Float64Array,
  rotate?: (i: number, c: number, s: number) => void,
): void {
  const n = diagonal.length;
  const norm = diagonal.reduce((most, d, i) => Math.max(most, Math.abs(d), Math.abs(beside[i])), 0);
  const negligible = 1e-100 + 0.5 * Number.EPSILON * norm;
  for (let top = 0, steps = 0; top < n;) {
    let end = top;
    while (end < n - 1 && Math.abs(beside[end]) > negligible) end++;
    if (end === top) {
      top++;
      steps = 0;
      continue;
    }
    if (++steps > 100) throw new Error("the eigensolver did not converge");
    const half = (diagonal[top + 1] - diagonal[top]) / (2 * beside[top]);
    let g = diagonal[end] - diagonal[top] + beside[top] / (half + (half < 0 ? -1 : 1) * Math.sqrt(half * half + 1));
    let s = 1;
    let c = 1;
    let shift = 0;
    let i = end - 1;
    for (; i >= top; i--) {
      const f = s * beside[i];
      const b = c * beside[i];
      const length = Math.sqrt(f * f + g * g);
      if (length < 1e-150) break;
      beside[i + 1] = length;
      s = f / length;
      c = g / length;
      g = diagonal[i + 1] - shift;
      const r = (diagonal[i] - g) * s + 2 * c * b;
      shift = s * r;
      diagonal[i + 1] = g + shift;
      g = c * r - b;
      rotate?.(i, c, s);
    }
    diagonal[i + 1] -= shift;
    beside[i + 1] = i < top ? g : 0;
    beside[end] = 0;
  }
}
