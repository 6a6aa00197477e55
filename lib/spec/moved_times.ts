/** Under a drive or a circuit each time moves to the nearest whole period. This warns where that changes what was asked. */
import type { Problem } from "../model/problem.ts";
import { scalesOf } from "../model/scales.ts";
import { listTimes, usedTimes, USUAL_TIMES } from "../model/times.ts";
import { rough } from "../support/errors.ts";
import { periodOf } from "../system/protocol.ts";

/** A time may move without a warning by this share of itself, or of the time 1 / |hopping| that a hop takes. */
const FAR = 0.1;
const MOST_SHOWN = 5;

export function movedTimeWarnings(problem: Problem): string[] {
  // Nobody asked for the default times, so it is no surprise if they move.
  if (!(problem.drive || problem.steps) || JSON.stringify(problem.times) === JSON.stringify(USUAL_TIMES)) return [];
  const asked = listTimes(problem.times);
  const used = usedTimes(problem);
  const hop = problem.terms ? 0 : 1 / Math.abs(scalesOf(problem).hopping);
  const byPeriod = Map.groupBy(asked.keys(), (t) => used[t]);
  const moves = [...byPeriod].sort(([a], [b]) => a - b).flatMap(([to, places]) => {
    const from = [...new Set(places.map((t) => asked[t]))].sort((a, b) => a - b);
    // Past 2^53 periods, times differ from their periods only by rounding.
    const moved = from.filter((time) =>
      Math.abs(time - to) > (from.length > 1 ? 1e-12 * time : FAR * Math.max(time, hop))
    );
    if (moved.length === 0) return [];
    const which = moved.length > MOST_SHOWN
      ? `${moved.length} times from ${rough(moved[0])} to ${rough(moved.at(-1)!)}`
      : `t = ${moved.map(rough).join(", ")}`;
    return [`${which} ${moved.length > 1 ? "move" : "moves"} to t = ${rough(to)}`];
  });
  if (moves.length === 0) return [];
  const listed = moves.slice(0, MOST_SHOWN).join("; ") + (moves.length > MOST_SHOWN ? "; and so on" : "");
  const rule = problem.drive
    ? `Under a drive each time moves to the nearest whole period, and the period here is ${
      rough(periodOf(problem.drive))
    }`
    : "Under steps the times count periods, so each moves to the nearest whole number";
  return [`${rule}: ${listed}. The result gives the times that were used.`];
}
