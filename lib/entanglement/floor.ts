/** Finds the floor at which a list loses the weight that it aims to. Its length and its loss go as powers of the floor. */
import type { Configurations } from "./configurations.ts";
import { CHEAP_LIST, type Cuts, MOST_CONFIGURATIONS } from "./cuts.ts";
import { type Angles, heavyConfigurations, type Slater } from "./listing.ts";

interface List {
  state: Configurations;
  floor: number;
}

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
function fallAfter({ state, floor }: List, before: List | undefined, cuts: Cuts): number {
  const powerOf = (size: (own: Configurations) => number, least: number): number => {
    if (!before) return USUAL_POWER;
    return Math.max(least, Math.abs(Math.log(size(state) / size(before.state))) / Math.log(before.floor / floor));
  };
  const length = (own: Configurations): number => own.index.count + 1;
  const toLose = (weight: number): number =>
    (state.lost / weight) ** (1 / powerOf((own) => own.lost, LEAST_POWER.lost));
  const toReach = (count: number): number => (count / length(state)) ** (1 / powerOf(length, LEAST_POWER.length));
  const wanted = Math.max(toLose(cuts.lost), floor / cuts.floor, Math.min(toLose(cuts.cheapLost), toReach(CHEAP_LIST)));
  return Math.min(wanted, toReach(MOST_CONFIGURATIONS));
}

/** `isShort` tells that the budget ended before the aim was met. */
export function listFor(slater: Slater, angles: Angles, cuts: Cuts): List & { isShort: boolean } {
  const mostLost = cuts.lost;
  // No list above this floor can pass the budget.
  const floor = Math.max(mostLost / FIRST_FALL, 1 / MOST_CONFIGURATIONS);
  let last: List = { state: heavyConfigurations(slater, angles, floor, Infinity)!, floor };
  for (let before: List | undefined; last.state.lost > 0;) {
    const whole = fallAfter(last, before, cuts);
    if (whole < (last.state.lost > SLACK * mostLost ? SLACK : 3)) break;
    const floor = last.floor / whole ** (1 / Math.ceil(Math.log(whole) / Math.log(MOST_FALL)));
    const state = heavyConfigurations(slater, angles, floor, 1.5 * MOST_CONFIGURATIONS);
    if (!state) break;
    [before, last] = [last, { state, floor }];
  }
  // A list that is whole has come down to no floor, but the rotations need one.
  if (last.state.lost === 0) last.floor = Math.min(last.floor, cuts.floor, mostLost / FIRST_FALL);
  return { ...last, isShort: last.state.lost > SLACK * mostLost };
}
