/**
 * The probabilities averaged around any time, from the spectrum. With ψ_a(t) = <a|ψ(0)> exp(-i E_a t), they are (57):
 *
 *     p(s) = Σ_ab <s|a> <s|b> Re(ψ_a conj ψ_b) K(E_a - E_b)
 *
 * K is what the average makes of exp(-i ω (t' - t)). It falls as 1 / (ω t)³, so at late times only close levels are left.
 */
import type { Vector } from "../../../fock/space.ts";
import { heap, kernel, REAL, withScratch } from "../../../kernel/wasm.ts";
import { entries, unfilled, zeros } from "../../../linalg/matrix.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { dot } from "../../../support/sparse.ts";
import { isPeriodic, type Protocol } from "../../../system/protocol.ts";
import type { TimeAverage } from "../../../system/time_average.ts";
import { amplitudesAt, type Spectrum } from "../spectrum.ts";
import { drivenKernel, widestGap } from "./damping.ts";

/** The shares of the tolerance for the levels that are left out, and for the pairs that are far apart. */
const LEVEL_SHARE = 0.7;
const PAIR_SHARE = 0.2;
/**
 * The part of its amplitude by which a level that is left out changes a density. With it, no value of 3,000 random runs
 * was off by more than 0.12 of the tolerance.
 */
const INTERFERENCE = 1 / 3;
/** From this tolerance on, the rounding of single precision fits into the share that is left. */
const SINGLE_TOLERANCE = 3e-5;
/** The kernel takes this many levels a at once. */
const BLOCK = 4;

/**
 * The levels to keep if a density may change by `allowed` n_max. Those left out change it by their weight. They also
 * interfere with the others, in terms of changing signs that add up to a part of their largest amplitude.
 */
function levelsThatMatter(overlaps: Vector, allowed: number): number[] {
  const n = overlaps.length / 2;
  const most = Math.min((allowed / INTERFERENCE) ** 2, allowed / n);
  const levels: number[] = [];
  for (let a = 0; a < n; a++) if (overlaps[2 * a] ** 2 + overlaps[2 * a + 1] ** 2 > most) levels.push(a);
  return levels;
}

/** K as a function of E_b - E_a, or the s t of (56). */
type Damping = ((frequency: number) => number) | number;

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

  /** The sum (57) at a time, over the pairs that are at most `gap` apart. */
  sum(energies: Float64Array, overlaps: Vector, time: number, gap: number, damping: Damping): Float64Array {
    const count = energies.length;
    const isSingle = Number(this.isSingle);
    const bytes = isSingle ? REAL / 2 : REAL;
    return withScratch(() => {
      const total = zeros(1, this.#dimension + 8);
      const dampings = REAL * unfilled(count, BLOCK).at;
      const [energiesAt, real, imaginary] = [0, 1, 2].map(() => REAL * zeros(1, this.#room).at);
      const psi = amplitudesAt(energies, overlaps, time);
      const memory = isSingle ? heap().f32 : heap().f64;
      heap().f64.set(energies, energiesAt / REAL);
      for (let a = 0; a < count; a++) {
        memory[real / bytes + a] = psi[2 * a];
        memory[imaginary / bytes + a] = psi[2 * a + 1];
      }
      for (let a = 0, end = 0; a < count; a += BLOCK) {
        if (a % 64 === 0) checkpoint();
        const last = Math.min(count, a + BLOCK) - 1;
        while (end <= last || (end < count && energies[end] - energies[last] <= gap)) end++;
        if (typeof damping === "number") {
          kernel.fillDampings(isSingle, end - a, dampings, energiesAt + REAL * a, damping);
        } else {
          for (let k = 0; k < BLOCK * (end - a); k++) {
            memory[dampings / bytes + k] = damping(energies[a + (k >> 2)] - energies[Math.min(last, a + k % BLOCK)]);
          }
        }
        // deno-fmt-ignore
        kernel.addPairs(
          isSingle, this.#dimension, end - a, dampings, real + bytes * a, imaginary + bytes * a,
          this.#at + 4 * REAL * a, this.#room, REAL * total.at,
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
  const most = Math.max(1, mostOnSite);
  const all = spectrum.overlapsWith(initial);
  const levels = levelsThatMatter(all, LEVEL_SHARE * tolerance / most);
  const overlaps = new Float64Array(2 * levels.length);
  for (let k = 0; k < overlaps.length; k++) overlaps[k] = all[2 * levels[k >> 1] + k % 2];
  // The levels that are kept take the weight of the others, so that no particle is lost.
  const factor = Math.sqrt(dot(all, all) / dot(overlaps, overlaps));
  for (let k = 0; k < overlaps.length; k++) overlaps[k] *= factor;
  return withScratch(() => {
    const panels = new Panels(spectrum, levels, tolerance >= SINGLE_TOLERANCE * most);
    spectrum.refineFor?.(all);
    const energies = new Float64Array(levels.length).map((_, k) => spectrum.energies[levels[k]]);
    return times.map((time) =>
      // Quasi-energies lie on a circle, where the far ones may be close too.
      isPeriodic(protocol)
        ? panels.sum(energies, overlaps, time, Infinity, drivenKernel(protocol, share, time))
        : panels.sum(energies, overlaps, time, widestGap(most, share * time, PAIR_SHARE * tolerance), share * time)
    );
  });
}
