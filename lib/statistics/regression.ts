/** The least-squares slope of y against x. */
export function slopeOf(xs: readonly number[], ys: readonly number[]): number {
  const centre = xs.reduce((sum, x) => sum + x, 0) / xs.length;
  return xs.reduce((sum, x, k) => sum + (x - centre) * ys[k], 0) / xs.reduce((sum, x) => sum + (x - centre) ** 2, 0);
}

/**
 * Where a sampled curve peaks: the top of a least-squares parabola through the points around the highest that stay
 * above 80% of it, and at least its two neighbours. NaN if the highest is at an end.
 */
export function peakOf(xs: readonly number[], ys: readonly number[]): number {
  const top = ys.reduce((best, y, k) => y > ys[best] ? k : best, 0);
  if (top === 0 || top === ys.length - 1) return NaN;
  let first = top - 1;
  let last = top + 1;
  while (first > 0 && ys[first - 1] > 0.8 * ys[top]) first--;
  while (last + 1 < ys.length && ys[last + 1] > 0.8 * ys[top]) last++;
  const near = xs.slice(first, last + 1).map((x) => x - xs[top]);
  const heights = ys.slice(first, last + 1);
  // With q = x² less its own straight line, y = a + b x + c q splits into two plain regressions.
  const lean = slopeOf(near, near.map((x) => x * x));
  const curvature = slopeOf(near.map((x) => x * x - lean * x), heights);
  const vertex = (lean - slopeOf(near, heights) / curvature) / 2;
  return xs[top] + (curvature < 0 ? Math.min(near.at(-1)!, Math.max(near[0], vertex)) : 0);
}
