/** K, which is what an average over time makes of exp(-i ω (t' - t)). */
import { angle } from "../../../kernel/phases.ts";
import type { Periodic } from "../../../system/protocol.ts";
import { evenPeriods, phaseThatDampsTo } from "../../../system/time_average.ts";

const sinc = (x: number): number => x === 0 ? 1 : Math.sin(x) / x;

/** Σ cos jθ over j from -last to last. */
function dirichlet(theta: number, last: number): number {
  const half = angle(theta, 1) / 2;
  return (2 * last + 1) * sinc((2 * last + 1) * half) / sinc(half);
}

/** K under a drive: Σ_j w_j cos(ω j step) / Σ_j w_j, with the weights w_j = (1 + cos(π j / reach)) / 2. */
export function drivenKernel(drive: Periodic, share: number, time: number): (frequency: number) => number {
  const { step, reach, last } = evenPeriods(drive, share, time);
  if (last === 0) return () => 1;
  const sum = (theta: number): number =>
    2 * dirichlet(theta, last) + dirichlet(theta + Math.PI / reach, last) + dirichlet(theta - Math.PI / reach, last);
  const total = sum(0);
  return (frequency) => sum(frequency * step) / total;
}

/**
 * The distance of two levels past which their terms, all together, change no density by more than a tolerance. Those
 * terms are themselves an average of the density over time, with weights that add up to a few times the K at the cut.
 */
export function widestGap(mostOnSite: number, halfSpan: number, tolerance: number): number {
  return phaseThatDampsTo(tolerance / (2 * mostOnSite)) / halfSpan;
}

/** K(x) = sin x / (x (1 - x² / π²)) of (56). Near x = ±π, where that is 0 / 0, it is taken as a sum of three terms. */
export function dampingAt(x: number): number {
  if (Math.abs(x) > 4) return Math.sin(x) / (x * (1 - (x / Math.PI) ** 2));
  return sinc(x) + (sinc(x - Math.PI) + sinc(x + Math.PI)) / 2;
}
