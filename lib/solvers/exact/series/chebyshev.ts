/** The evolution under H by the Chebyshev series (34). Its cost grows with the time, and not as the cube of the states. */
import { withScratch } from "../../../kernel/wasm.ts";
import { besselSeries } from "../../../linalg/bessel.ts";
import { RING, SeriesSums } from "../../../linalg/series_sums.ts";
import type { System } from "../../../model/build.ts";
import { invalid, rough } from "../../../support/errors.ts";
import { once } from "../../../support/tasks.ts";
import { type Evolution, spaceOf } from "../evolution.ts";
import { MOST_ORDERS } from "../routes/limits.ts";
import { segmentsOf, stepsOf } from "../routes/segments.ts";
import { halvesOf, joinParts, placeOf } from "./halves.ts";
import { Recursion } from "./recursion.ts";

/** Each state is right up to a phase. `progress` is told the share of the recursions that is done. */
export function chebyshevEvolution(system: System, times: number[], progress?: (share: number) => void): Evolution {
  const space = spaceOf(system);
  const eachState = (visit: (psi: Float64Array) => void): void => {
    const halves = halvesOf(system, space);
    const recursion = new Recursion(halves);
    const segments = segmentsOf(times, recursion.halfWidth, halves.length);
    // The limit was checked on a typical realisation, which a few deep sites can far exceed.
    if (segments.some(({ orders }) => orders > 4 * MOST_ORDERS)) {
      const requirement = `at most about ${rough(MOST_ORDERS / recursion.halfWidth)} for fields as far apart as these`;
      throw invalid("times", requirement, times.at(-1));
    }
    const sums = new SeriesSums(recursion, halves.length, Math.max(...segments.map(({ spans }) => spans.length)));
    const psi = new Float64Array(2 * space.basis.dimension);
    const steps = segments.reduce((sum, segment) => sum + stepsOf(segment), 0);
    let done = 0;
    const advance = (): void => progress?.(Math.min(1, (done += RING) / steps));
    const start = once(() => [0, 1].map(() => new Float64Array(halves.length)));
    let last = 0;
    for (const { spans, resumes } of segments) {
      const bessels = spans.map((span) => besselSeries(recursion.halfWidth * span));
      if (resumes) start().forEach((part, k) => part.set(sums.part(last, k as 0 | 1)));
      sums.clear(spans.length);
      if (resumes) {
        sums.add((vector) => vector.set(start()[0]), 0, bessels, advance);
        sums.add((vector) => vector.set(start()[1]), 1, bessels, advance);
      } else sums.add((vector) => vector[placeOf(halves, space.start)] = 1, 0, bessels, advance);
      for (const t of spans.keys()) {
        joinParts(halves, sums.part(t, 0), sums.part(t, 1), psi);
        visit(psi);
      }
      last = spans.length - 1;
    }
  };
  return { space, times, eachState: (visit) => withScratch(() => eachState(visit)) };
}
