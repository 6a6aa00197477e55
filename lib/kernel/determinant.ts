/**
 * The determinant of a complex matrix, by LU with partial pivoting. It checks the SIMD kernel and takes the terms in
 * which the kernel meets a tiny pivot. The row-major parts `re` and `im` are overwritten.
 */
export function plainDeterminant(order: number, re: Float64Array, im: Float64Array): [number, number] {
  let totalRe = 1;
  let totalIm = 0;
  const norm = (at: number): number => re[at] ** 2 + im[at] ** 2;
  for (let k = 0; k < order; k++) {
    let best = k;
    for (let i = k + 1; i < order; i++) if (norm(i * order + k) > norm(best * order + k)) best = i;
    const size = norm(best * order + k);
    const row = k * order;
    const sign = best === k ? 1 : -1;
    if (size === 0) return [0, 0];
    for (let j = k, other = best * order; best !== k && j < order; j++) {
      const keptRe = re[row + j];
      const keptIm = im[row + j];
      re[row + j] = re[other + j];
      im[row + j] = im[other + j];
      re[other + j] = keptRe;
      im[other + j] = keptIm;
    }
    const pr = re[row + k];
    const pi = im[row + k];
    [totalRe, totalIm] = [sign * (totalRe * pr - totalIm * pi), sign * (totalRe * pi + totalIm * pr)];
    for (let at = row + order; at < order * order; at += order) {
      const fr = (re[at + k] * pr + im[at + k] * pi) / size;
      const fi = (im[at + k] * pr - re[at + k] * pi) / size;
      for (let j = k + 1; j < order; j++) {
        re[at + j] -= fr * re[row + j] - fi * im[row + j];
        im[at + j] -= fr * im[row + j] + fi * re[row + j];
      }
    }
  }
  return [totalRe, totalIm];
}
