/** Finds the floor at which a list loses the weight that it aims to. Its length and its loss go as powers of the floor. */
import { type Angles, heavyConfigurations, type List, type Slater, withPhases } from "./listing.ts";
import { CHEAP_LIST, MOST_CONFIGURATIONS, MOST_WORK, type Thresholds } from "./thresholds.ts";

/** A list aims at the budget by an estimate, and is given up only here. */
const LIMIT = { count: 1.5 * MOST_CONFIGURATIONS, work: 1.5 * MOST_WORK };
/** The first floor is this many times under the weight that may be lost. Hardly any list does with a higher one. */
const FIRST_FALL = 100;
/** The most that the floor falls by from one list to the next. */
const MOST_FALL = 30;
/** A list may miss its aim by this factor, since one more would cost as much again. */
const SLACK = 1.3;
/** The least powers that are believed, of the lost weight and of the length, and those that are assumed at first. */
const LEAST_POWER = { lost: 0.3, length: 0.5 };
const USUAL_POWER = 0.55;

/** How far the floor should fall next, judged by the last list and the one before. */
function fallAfter(last: List, before: List | undefined, thresholds: Thresholds): number {
  const powerOf = (size: (list: List) => number, least: number): number => {
    if (!before) return USUAL_POWER;
    return Math.max(least, Math.abs(Math.log(size(last) / size(before))) / Math.log(before.floor / last.floor));
  };
  const toLose = (weight: number): number =>
    (last.state.lost / weight) ** (1 / powerOf(({ state }) => state.lost, LEAST_POWER.lost));
  const toReach = (size: "count" | "work", most: number): number =>
    (most / (last[size] + 1)) ** (1 / powerOf((list) => list[size] + 1, LEAST_POWER.length));
  const whileCheap = Math.min(toLose(thresholds.cheapLost), toReach("count", CHEAP_LIST));
  const wanted = Math.max(toLose(thresholds.lost), last.floor / thresholds.floor, whileCheap);
  return Math.min(wanted, toReach("count", MOST_CONFIGURATIONS), toReach("work", MOST_WORK));
}

/** `isShort` tells that the budget ended before the aim was met. */
export function listFor(slater: Slater, angles: Angles, thresholds: Thresholds): List & { isShort: boolean } {
  const mostLost = thresholds.lost;
  // At each mode there are fewer than 1 / floor branches, so no list above the last two can pass the budget.
  const { modes, particles } = slater;
  const floor = Math.max(mostLost / FIRST_FALL, 1 / MOST_CONFIGURATIONS, modes * modes * particles / 2 / MOST_WORK);
  let last = heavyConfigurations(slater, angles, floor, LIMIT)!;
  for (let before: List | undefined; last.state.lost > 0;) {
    const whole = fallAfter(last, before, thresholds);
    if (whole < (last.state.lost > SLACK * mostLost ? SLACK : 3)) break;
    const floor = last.floor / whole ** (1 / Math.ceil(Math.log(whole) / Math.log(MOST_FALL)));
    const next = heavyConfigurations(slater, angles, floor, LIMIT);
    if (!next) break;
    [before, last] = [last, next];
  }
  // A list that is whole has come down to no floor, but the rotations need one.
  if (last.state.lost === 0) last.floor = Math.min(last.floor, thresholds.floor, mostLost / FIRST_FALL);
  return { ...withPhases(last), isShort: last.state.lost > SLACK * mostLost };
}
