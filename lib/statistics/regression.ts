/** The least-squares slope of y against x. */
export function slopeOf(xs: readonly number[], ys: readonly number[]): number {
  const centre = xs.reduce((sum, x) => sum + x, 0) / xs.length;
  return xs.reduce((sum, x, k) => sum + (x - centre) * ys[k], 0) / xs.reduce((sum, x) => sum + (x - centre) ** 2, 0);
}

/** The height at x = 0 of the least-squares line, which passes through the centre of the points: ⟨y⟩ - slope ⟨x⟩. */
export function interceptOf(xs: readonly number[], ys: readonly number[]): number {
  const slope = slopeOf(xs, ys);
  return xs.reduce((sum, x, k) => sum + ys[k] - slope * x, 0) / xs.length;
}

/** How far each point lies above the least-squares line: r = y - intercept - slope x. */
export function residualsOf(xs: readonly number[], ys: readonly number[]): number[] {
  const slope = slopeOf(xs, ys);
  const intercept = interceptOf(xs, ys);
  return xs.map((x, k) => ys[k] - intercept - slope * x);
}

export function sumOfSquares(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value ** 2, 0);
}

/**
 * dy/dx at point k of a curve, whose height at any point is `y`. It is the slope of the parabola through that point and
 * its neighbours, (h₊ s₋ + h₋ s₊) / (h₋ + h₊), where h is the step in x to a neighbour and s the slope of the chord to
 * it. At an end it is the slope of the one chord.
 */
export function derivativeAt(xs: readonly number[], y: (k: number) => number, k: number): number {
  const step = (first: number): number => xs[first + 1] - xs[first];
  const chord = (first: number): number => (y(first + 1) - y(first)) / step(first);
  if (k === 0) return chord(0);
  if (k === xs.length - 1) return chord(k - 1);
  return (step(k) * chord(k - 1) + step(k - 1) * chord(k)) / (step(k - 1) + step(k));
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
