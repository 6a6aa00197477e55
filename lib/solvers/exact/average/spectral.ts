/**
 * The probabilities averaged around any time, from the spectrum. With ψ_a(t) = <a|ψ(0)> exp(-i E_a t), they are (57):
 *
 *     p(s) = Σ_ab <s|a> <s|b> Re(ψ_a conj ψ_b) K(E_a - E_b)
 *
 * K is what the average makes of exp(-i ω (t' - t)). It falls as 1 / (ω t)³, so at late times only close levels are left.
 */
import type { Vector } from "../../../fock/space.ts";
import { angle } from "../../../kernel/phases.ts";
import { heap, kernel, REAL, withScratch } from "../../../kernel/wasm.ts";
import type { Drive } from "../../../linalg/drive_steps.ts";
import { entries, unfilled, zeros } from "../../../linalg/matrix.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import type { Protocol } from "../../../system/protocol.ts";
import { evenPeriods, phaseThatDampsTo, type TimeAverage } from "../../../system/time_average.ts";
import { amplitudesAt, levelsHolding, type Spectrum } from "../spectrum.ts";

/** The shares of the tolerance for the levels that are left out, and for the pairs that are far apart. */
const LEVEL_SHARE = 0.7;
const PAIR_SHARE = 0.2;
/** From this tolerance on, the rounding of single precision fits into the share that is left. */
const SINGLE_TOLERANCE = 3e-5;
/** The kernel takes this many levels a at once. */
const BLOCK = 4;

const sinc = (x: number): number => x === 0 ? 1 : Math.sin(x) / x;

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
  for (let k = 0; k < overlaps.length; k += 2) total += Math.sqrt(overlaps[k] ** 2 + overlaps[k + 1] ** 2);
  return phaseThatDampsTo(tolerance / (total ** 2 * mostOnSite / 2)) / halfSpan;
}

/** The eigenvectors of some levels, in the panels of `assembly/levels.ts`. */
class Panels {
  readonly #at: number;
  readonly #dimension: number;
  /** The levels, and as many empty ones as fill up the last block. */
  readonly #room: number;

  constructor(spectrum: Spectrum, levels: number[], readonly isSingle: boolean) {
    const n = this.#dimension = spectrum.energies.length;
    this.#room = BLOCK * Math.ceil(levels.length / BLOCK);
    this.#at = REAL * zeros(Math.ceil(n / (isSingle ? 8 : 4)), 4 * this.#room).at;
    spectrum.eachEigenvector(levels, isSingle ? "single" : "double", ({ at }, a) => {
      kernel.fileEigenvector(Number(isSingle), n, REAL * at, this.#at, a, this.#room);
    });
  }

  /** The sum (57) over the pairs that are at most `gap` apart. `damping` gives K, or is the s t in the K of (56). */
  sum(
    energies: Float64Array,
    psi: Vector,
    gap: number,
    damping: number | ((frequency: number) => number),
  ): Float64Array {
    const count = energies.length;
    return withScratch(() => {
      const total = zeros(1, this.#dimension + 8);
      const dampings = unfilled(count, BLOCK);
      const [energiesAt, psiAt] = [energies, psi].map((values) => {
        const { at } = zeros(1, values.length + 2 * BLOCK);
        heap().f64.set(values, at);
        return REAL * at;
      });
      for (let a = 0, end = 0; a < count; a += BLOCK) {
        if (a % 64 === 0) checkpoint();
        const last = Math.min(count, a + BLOCK) - 1;
        while (end <= last || (end < count && energies[end] - energies[last] <= gap)) end++;
        if (typeof damping === "number") {
          kernel.fillDampings(end - a, REAL * dampings.at, energiesAt + REAL * a, damping);
        } else {
          const values = entries(dampings);
          for (let k = 0; k < BLOCK * (end - a); k++) {
            values[k] = damping(energies[a + (k >> 2)] - energies[Math.min(last, a + k % BLOCK)]);
          }
        }
        // deno-fmt-ignore
        kernel.addPairs(
          Number(this.isSingle), this.#dimension, end - a, REAL * dampings.at,
          psiAt + 2 * REAL * a, this.#at + 4 * REAL * a, this.#room, REAL * total.at,
        );
      }
      return entries(total).slice(0, this.#dimension);
    });
  }
}

/** One array for each time, from the vector ψ(0). */
export function spectralAverages(
  spectrum: Spectrum,
  initial: Vector,
  times: number[],
  { share, tolerance }: TimeAverage,
  { protocol, mostOnSite }: { protocol: Protocol; mostOnSite: number },
): Float64Array[] {
  const all = spectrum.overlapsWith(initial);
  // Leaving out a part of ψ with the weight w changes no density by more than √w n_max.
  const levels = levelsHolding(all, Math.min(1e-4, (LEVEL_SHARE * tolerance / Math.max(1, mostOnSite)) ** 2));
  const overlaps = new Float64Array(2 * levels.length);
  for (let k = 0; k < overlaps.length; k++) overlaps[k] = all[2 * levels[k >> 1] + k % 2];
  return withScratch(() => {
    const panels = new Panels(spectrum, levels, tolerance >= SINGLE_TOLERANCE * mostOnSite);
    spectrum.refineFor?.(all);
    const energies = new Float64Array(levels.length).map((_, k) => spectrum.energies[levels[k]]);
    return times.map((time) => {
      const psi = amplitudesAt(energies, overlaps, time);
      // Quasi-energies lie on a circle, where the far ones may be close too.
      if (protocol.kind === "drive") return panels.sum(energies, psi, Infinity, drivenKernel(protocol, share, time));
      const gap = widestGap(overlaps, mostOnSite, share * time, PAIR_SHARE * tolerance);
      return panels.sum(energies, psi, gap, share * time);
    });
  });
}
