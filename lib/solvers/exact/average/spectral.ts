/**
 * The probabilities averaged around any time, from the spectrum. With ψ_a(t) = <a|ψ(0)> exp(-i E_a t), they are (57):
 *
 *     p(s) = Σ_ab <s|a> <s|b> Re(ψ_a conj ψ_b) K(E_a - E_b)
 *
 * K is what the average makes of exp(-i ω (t' - t)). It falls as 1 / (ω t)³, so at late times only close levels are left.
 */
import type { Vector } from "../../../fock/space.ts";
import { angle } from "../../../kernel/phases.ts";
import { withScratch } from "../../../kernel/wasm.ts";
import type { Drive } from "../../../linalg/drive_steps.ts";
import { block, entries, type Matrix, product, zeros } from "../../../linalg/matrix.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import type { Protocol } from "../../../system/protocol.ts";
import { evenPeriods, phaseThatDampsTo, type TimeAverage } from "../../../system/time_average.ts";
import type { Spectrum } from "../evolution.ts";
import { amplitudesAt } from "../spectrum.ts";

/** The levels whose rows of the sum are one product of matrices. */
const BLOCK = 16;

const sinc = (x: number): number => x === 0 ? 1 : Math.sin(x) / x;

/** K = sin x / (x (1 - x² / π²)) with x = ω s t (56). Near x = π it is written so that no small numbers are divided. */
export function continuousKernel(x: number): number {
  const size = Math.abs(x);
  return size < 2
    ? sinc(size) / (1 - (size / Math.PI) ** 2)
    : sinc(size - Math.PI) * Math.PI ** 2 / (size * (size + Math.PI));
}

/** Σ cos jθ over j from -last to last. */
function dirichlet(theta: number, last: number): number {
  const half = angle(theta, 1) / 2;
  return (2 * last + 1) * sinc((2 * last + 1) * half) / sinc(half);
}

/** K under a drive: Σ_j w_j cos(ω j step) / Σ_j w_j, with the weights w_j = (1 + cos(π j / reach)) / 2. */
function drivenKernel(drive: Drive, share: number, time: number): (frequency: number) => number {
  const { step, reach, last } = evenPeriods(drive, share, time);
  if (last === 0) return () => 1;
  const sum = (theta: number): number =>
    2 * dirichlet(theta, last) + dirichlet(theta + Math.PI / reach, last) + dirichlet(theta - Math.PI / reach, last);
  const total = sum(0);
  return (frequency) => sum(frequency * step) / total;
}

/**
 * The distance of two levels past which their terms, all together, change no density by more than a tolerance. Those of
 * a and b add at most |ψ_a| |ψ_b| |K| n_max.
 */
function widestGap(overlaps: Vector, mostOnSite: number, halfSpan: number, tolerance: number): number {
  let total = 0;
  for (let k = 0; k < overlaps.length; k += 2) total += Math.hypot(overlaps[k], overlaps[k + 1]);
  return phaseThatDampsTo(tolerance / (total ** 2 * mostOnSite / 2)) / halfSpan;
}

/** The sum (57) over the pairs of levels that are at most `gap` apart. Row a of `vectors` is <s|a>. */
function probabilitiesFrom(
  energies: Float64Array,
  vectors: Matrix,
  psi: Vector,
  kernel: (frequency: number) => number,
  gap: number,
): Float64Array {
  const n = energies.length;
  const total = new Float64Array(n);
  for (let first = 0, end = 0; first < n; first += BLOCK) {
    checkpoint();
    const rows = Math.min(BLOCK, n - first);
    while (end < n && energies[end] - energies[first + rows - 1] <= gap) end++;
    end = Math.max(end, first + rows);
    withScratch(() => {
      const width = end - first;
      const weights = zeros(rows, width);
      const matrix = entries(weights);
      for (let a = first; a < first + rows; a++) {
        const row = (a - first) * width - first;
        // Each pair is taken once, and counts for both of its orders.
        for (let b = a; b < end && (b === a || energies[b] - energies[a] <= gap); b++) {
          const both = psi[2 * a] * psi[2 * b] + psi[2 * a + 1] * psi[2 * b + 1];
          matrix[row + b] = b === a ? both : 2 * both * kernel(energies[b] - energies[a]);
        }
      }
      const sums = entries(product(weights, block(vectors, first, 0, width, n)));
      const all = entries(vectors);
      for (let a = 0; a < rows; a++) {
        for (let s = 0, at = (first + a) * n; s < n; s++) total[s] += all[at + s] * sums[a * n + s];
      }
    });
  }
  return total;
}

/** One array for each time. `overlaps` are <a|ψ(0)>. */
export function spectralAverages(
  { energies, vectors }: Spectrum,
  overlaps: Vector,
  times: number[],
  { share, tolerance }: TimeAverage,
  { protocol, mostOnSite }: { protocol: Protocol; mostOnSite: number },
): Float64Array[] {
  const n = energies.length;
  return withScratch(() => {
    const matrix = zeros(n, n);
    vectors.forEach((vector, a) => entries(matrix).set(vector, a * n));
    return times.map((time) => {
      const psi = amplitudesAt(energies, overlaps, time);
      // Quasi-energies lie on a circle, where the far ones may be close too.
      if (protocol.kind === "drive") {
        return probabilitiesFrom(energies, matrix, psi, drivenKernel(protocol, share, time), Infinity);
      }
      const gap = widestGap(overlaps, mostOnSite, share * time, tolerance);
      return probabilitiesFrom(energies, matrix, psi, (frequency) => continuousKernel(frequency * share * time), gap);
    });
  });
}
