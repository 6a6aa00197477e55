/**
 * An average over time as a weighted sum over some times, its _nodes_. The probabilities hold no frequency above the width
 * of the spectrum, so Gauss's rule with enough nodes gives their average to about 1e-10.
 */
import { coherentUntil, dephasingOf, isPeriodic, type Protocol } from "../../../system/protocol.ts";
import type { SiteType } from "../../../system/site.ts";
import { evenPeriods } from "../../../system/time_average.ts";
import type { Extent } from "./extent.ts";

/** The most nodes of all the times of a run that cannot use the spectrum instead. */
export const MOST_NODES = 2e5;

/** The most phase, in radians, that the fastest oscillation gains over half of one panel of nodes. */
const PANEL_PHASE = 30;
/** The error of n nodes on exp(i x u) is near (e x / 4n)^(2n). */
const orderFor = (phase: number): number => Math.ceil(0.6 * phase) + 12;
/** In a bath, an oscillation that has decayed to this share of itself is left unresolved. */
export const DECAYED = 1e-10;

/** Even at s = 1, the times before this share of t have a weight under 1e-11 in all. */
const EARLIEST = 2e-4;

/** A stretch of time that is cut into equal panels, each with `order` nodes. */
export interface Stretch {
  from: number;
  to: number;
  panels: number;
  order: number;
}

/** How fast the probabilities of a system change. */
export interface Pace {
  protocol: Protocol;
  site: SiteType;
  /** It bounds all their frequencies, and all their rates of decay. */
  frequency: number;
}

/** The time must be above 0. */
export function stretchesOf({ protocol, site, frequency }: Pace, share: number, time: number): Stretch[] {
  const [first, last] = [time * Math.max(1 - share, EARLIEST), time * (1 + share)];
  const stretches: Stretch[] = [];
  const add = (from: number, to: number, phase: number): void => {
    // The weight itself oscillates once over the whole average.
    const total = phase + Math.PI * (to - from) / (last - first);
    const panels = Math.ceil(total / PANEL_PHASE);
    stretches.push({ from, to, panels, order: orderFor(total / panels) });
  };
  // A bath sees only the charges, so it may leave an exchange of spins oscillating.
  const settled = site.isSpinful ? last : Math.min(last, Math.max(first, coherentUntil(protocol, DECAYED)));
  if (settled > first) add(first, settled, frequency * (settled - first) / 2);
  // Only decays are left from there on. One that is too fast for a stretch from t to 2t has already ended.
  for (let from = settled; from < last; from *= 2) add(from, Math.min(last, 2 * from), 0);
  return stretches;
}

/** Whether the average around a time is just the value there, since it reaches no other time. */
export function isInstant(protocol: Protocol, share: number, time: number): boolean {
  return isPeriodic(protocol) ? evenPeriods(protocol, share, time).last === 0 : time * (1 + share) === time;
}

/** About how many nodes the averages around some times take. */
export function nodeCount(
  { halfWidth, protocol, particles, sites, content }: Extent,
  share: number,
  times: number[],
): number {
  const pace = {
    protocol,
    site: content.site,
    frequency: 2.5 * halfWidth + dephasingOf(protocol) * (particles ?? sites),
  };
  const countAt = (time: number): number => {
    if (isInstant(protocol, share, time)) return 1;
    if (isPeriodic(protocol)) return 2 * evenPeriods(protocol, share, time).last + 1;
    return stretchesOf(pace, share, time).reduce((sum, { panels, order }) => sum + panels * order, 0);
  };
  return times.reduce((sum, time) => sum + countAt(time), 0);
}

/** With fewer states than this, the sum (57) is always cheaper than the nodes. */
export const LEAST_FOR_NODES = 400;

/**
 * How many of some rising times are averaged by nodes though the spectrum is known. A node takes 8 D² operations for D
 * levels, and the sum (57) up to D³, or half of that in single precision.
 */
export function earlyTimeCount(extent: Extent, share: number, times: number[]): number {
  const most = extent.rows / 24;
  if (extent.protocol.kind !== "isolated" || extent.states < LEAST_FOR_NODES) return 0;
  const late = times.findIndex((time) => nodeCount(extent, share, [time]) > most);
  return late < 0 ? times.length : late;
}
