/**
 * Root number `i` of 1/ρ + Σ_j z_j² / (d_j - λ) = 0, for rising poles d and ρ > 0. It also writes d_j - λ into `gaps`,
 * measured from the nearer pole so that each has full relative accuracy.
 */
export function secularRoot(poles: Float64Array, z: Float64Array, rho: number, i: number, gaps: Float64Array): number {
  const n = poles.length;
  const last = i === n - 1;
  let origin = poles[i];
  let low = 0;
  let high = last ? rho * z.reduce((sum, x) => sum + x * x, 0) : poles[i + 1] - origin;
  let offset = last ? high : high / 2;
  for (let step = 0; step < 300; step++) {
    let below = 0;
    let belowSlope = 0;
    let above = 0;
    let aboveSlope = 0;
    for (let j = 0; j <= i; j++) {
      const ratio = z[j] / (gaps[j] = poles[j] - origin - offset);
      below += z[j] * ratio;
      belowSlope += ratio * ratio;
    }
    for (let j = n - 1; j > i; j--) {
      const ratio = z[j] / (gaps[j] = poles[j] - origin - offset);
      above += z[j] * ratio;
      aboveSlope += ratio * ratio;
    }
    const f = 1 / rho + below + above;
    if (Math.abs(f) <= 2 * Number.EPSILON * (1 / rho + above - below)) break;
    if (step === 0 && !last && f < 0) {
      origin = poles[i + 1];
      offset = -offset;
      high = 0;
    }
    if (f < 0) low = offset;
    else high = offset;
    if (high - low <= 2 * Number.EPSILON * Math.abs(offset)) break;

    // The step solves a model with the two neighbouring poles that matches f and the slope of each side.
    const left = gaps[i];
    const right = last ? 0 : gaps[i + 1];
    const c = f - left * belowSlope - right * aboveSlope;
    const a = (left + right) * f - left * right * (belowSlope + aboveSlope);
    const b = left * right * f;
    const root = Math.sqrt(Math.abs(a * a - 4 * b * c));
    const next = offset + (last ? left * f / c : a <= 0 ? (a - root) / (2 * c) : 2 * b / (a + root));
    if (next === offset) break;
    offset = next > low && next < high ? next : (low + high) / 2;
  }
  return origin + offset;
}
