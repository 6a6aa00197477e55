/** The algorithms for the Lindblad equation. They are for the packed terms, and start from one configuration. */
import { once } from "../../../support/tasks.ts";
import { dephasingOf } from "../../../system/protocol.ts";
import type { Price } from "../../cost.ts";
import type { Algorithm } from "./algorithm.ts";
import { FAST_MODES_GONE, PASSES, radiusFor } from "./constants.ts";
import type { Extent } from "./extent.ts";

/** The most terms of a series, times the entries of ρ. */
const MOST_WORK = 5e11;

const termsPerTime = ({ halfWidth, particles, protocol }: Extent): number =>
  1.2 * radiusFor(2 * halfWidth, particles! * dephasingOf(protocol));

const latestBySteps = (extent: Extent): number => MOST_WORK / (extent.states ** 2 * termsPerTime(extent));

/** The time by which only the slow modes are left. */
const settledAt = ({ protocol }: Extent): number => FAST_MODES_GONE / dephasingOf(protocol);

/** Of one product L ρ. */
const termSeconds = ({ states, hops }: Extent): number => 1e-7 + states ** 2 * (3e-9 + 2.4e-9 * hops);

function steppingSeconds(extent: Extent, times: number[], until: number): number {
  return termSeconds(extent) * (until * termsPerTime(extent) + 20 * times.length);
}

function slowModeSeconds(extent: Extent, times: number[]): number {
  const { states } = extent;
  return times.at(-1)! > settledAt(extent) ? 2e-6 * states ** 3 + 1.5e-8 * states ** 4 : 0;
}

/** A price, with that of setting up L. */
function withLindbladian(extent: Extent, seconds: number, bytes = 0): Price {
  const { states, hops } = extent;
  return { seconds: 2e-4 + 40 * termSeconds(extent) + seconds, bytes: states ** 2 * (100 + 100 * hops) + bytes };
}

export const stepping: Algorithm = {
  name: "stepping",
  protocol: "bath",
  takes: ({ isPacked }) => isPacked,
  limit: { states: 924, sites: 12 },
  latest: latestBySteps,
  price: (extent, times) => withLindbladian(extent, steppingSeconds(extent, times, times.at(-1)!)),
  load: once(async () => (await import("../bath/stepping.ts")).byStepping),
};

export const squaring: Algorithm = {
  name: "squaring",
  protocol: "bath",
  takes: ({ isPacked }) => isPacked,
  limit: { states: 70, sites: 8 },
  price(extent, times) {
    const entries = extent.states ** 2;
    const early = times.filter((time) => time <= settledAt(extent)).length;
    const squarings = Math.log2(2 + Math.min(times.at(-1)!, settledAt(extent)) * termsPerTime(extent));
    const seconds = 60 * entries * termSeconds(extent) +
      squarings * entries ** 2 * (1.7e-10 * entries + 2e-9 * (5 + early / 2));
    return withLindbladian(extent, seconds + slowModeSeconds(extent, times), 48 * entries ** 2);
  },
  load: once(async () => (await import("../bath/squaring.ts")).bySquaring),
};

export const settling: Algorithm = {
  name: "settling",
  protocol: "bath",
  takes: (extent) => extent.isPacked && !extent.content.site.isSpinful && settledAt(extent) <= latestBySteps(extent),
  // Nine sites fit too, but not in the weakest baths.
  limit: { states: 126, sites: 8 },
  price(extent, times) {
    const { states } = extent;
    const band = 0.6 * (states ** 2) ** 0.8;
    const factors = 1e-9 * states ** 2 * band * (band / 2 + 3 * PASSES * states);
    const seconds = steppingSeconds(extent, times, settledAt(extent)) + factors + slowModeSeconds(extent, times);
    return withLindbladian(extent, seconds, 16 * states ** 2 * band);
  },
  load: once(async () => (await import("../bath/settling.ts")).bySettling),
};
