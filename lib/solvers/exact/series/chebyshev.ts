/**
 * The evolution by the Chebyshev series (34). Its cost grows with the time, and not as the cube of the states:
 *
 *     ψ(t) = Σ_k (2 - δ_k0) (-i)^k J_k(a t) T_k(H̃) ψ(0)        H̃ = (H - centre) / a
 */
import type { Vector } from "../../../fock/space.ts";
import { withScratch } from "../../../kernel/wasm.ts";
import { besselSeries, RING } from "../../../linalg/bessel.ts";
import { SeriesSums, type Stepper } from "../../../linalg/series_sums.ts";
import { invalid, rough } from "../../../support/errors.ts";
import { MOST_ORDERS } from "../algorithms/limits.ts";
import { segmentsOf, stepsOf } from "../algorithms/segments.ts";
import type { Propagator } from "../propagator.ts";

/** A real H in the kernel's memory, where the real and the imaginary part of ψ are two vectors of some `length`. */
export interface SeriesMatrix {
  length: number;
  /** It steps by (H - centre) / halfWidth, and the latter is a. */
  recursion: Stepper & { centre: number; halfWidth: number };
  /** Whether one real vector holds both parts of ψ instead, as its "real part". */
  holdsBoth?: boolean;
  /** Writes the real (0) or the imaginary (1) part of ψ into such a vector of zeros. */
  split(psi: Vector, part: 0 | 1, into: Float64Array): void;
  join(re: Float64Array, im: Float64Array, psi: Vector): void;
}

/** What is added to a, so that rounding puts no level outside, where the recursion would grow without bound. */
export function spectralMargin(least: number, most: number): number {
  return 1e-12 * Math.max(Math.abs(least), Math.abs(most)) + 1e-100;
}

function hasImaginaryPart(psi: Vector): boolean {
  for (let k = 1; k < psi.length; k += 2) if (psi[k] !== 0) return true;
  return false;
}

function sumSeries(
  { length, recursion, holdsBoth, split, join }: SeriesMatrix,
  start: Vector,
  times: number[],
  visit: (psi: Vector) => void,
  progress?: (share: number) => void,
): void {
  const segments = segmentsOf(times, recursion.halfWidth, length);
  // The limit was checked on a typical realisation, which a few deep sites can far exceed.
  if (segments.some(({ orders }) => orders > 4 * MOST_ORDERS)) {
    const requirement = `at most about ${rough(MOST_ORDERS / recursion.halfWidth)} for fields as far apart as these`;
    throw invalid("times", requirement, times.at(-1));
  }
  const sums = new SeriesSums(recursion, length, Math.max(...segments.map(({ spans }) => spans.length)));
  const psi = new Float64Array(start.length);
  const steps = segments.reduce((sum, segment) => sum + stepsOf(segment), 0);
  let done = 0;
  const advance = (): void => progress?.(Math.min(1, (done += RING) / steps));
  const bothParts = [0, 1] as const;
  const partsOfStart = !holdsBoth && hasImaginaryPart(start) ? bothParts : [0] as const;
  for (const { spans, resumes } of segments) {
    const bessels = spans.map((span) => besselSeries(recursion.halfWidth * span));
    sums.clear(spans.length);
    // `psi` still holds the last state of the segment before.
    for (const part of resumes && !holdsBoth ? bothParts : partsOfStart) {
      sums.add((vector) => split(resumes ? psi : start, part, vector), part, bessels, advance);
    }
    for (const t of spans.keys()) {
      join(sums.part(t, 0), sums.part(t, 1), psi);
      visit(psi);
    }
  }
}

/** `prepare` is called inside `withScratch`, for each evolution. */
export function seriesPropagator(prepare: () => SeriesMatrix, progress?: (share: number) => void): Propagator {
  return {
    evolve: (psi, times, visit) => withScratch(() => sumSeries(prepare(), psi, times, visit, progress)),
    offset: () => withScratch(() => prepare().recursion.centre),
  };
}
