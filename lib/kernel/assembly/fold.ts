// @ts-nocheck: AssemblyScript, whose compiler checks the types
// Until an orbital has dephased enough to need a pivot, it is folded in as the mean phase exp(i θ_p G_pp) of (29a).
import { COHERENCE, MOST_FOLDED_ANGLE } from "../truncation.ts";
import { pathsThrough, sumLanes } from "./graph.ts";
import { laneCount } from "./lanes.ts";
import { storeSmallPhases, timesOfVector } from "./phases.ts";
import { after, Cofactors, isBefore, Node, VECTOR, vectorOf } from "./records.ts";
import { firstByte, leftOut, nodeAt, nodeCount, removeNode } from "./select.ts";
import { lastTimesOf, orbitalAt, timeCount, times } from "./tables.ts";

/** The greatest |d_p - 1|. */
const DEPHASED: f32 = 2;
const MOST_VECTORS = 16;
/** For each vector of times, Σ ω_p G_pp of the two hops (f64), over the orbitals that get their pivot from it on. */
const means = memory.data((MOST_VECTORS + 1) * sizeof<v128>(), sizeof<v128>());

function meanSlot(vector: i32): usize {
  return means + <usize> vector * sizeof<v128>();
}

/** The number of vectors of times at which the error (29b) of folding p in is within `cut`. */
// @inline
function quietVectors<T>(p: Node, size: f32, cut: f32): i32 {
  const onPath = f32x4.splat(sumLanes(f32x4.mul(p.paths, p.reach)));
  const count = timeCount / laneCount<T>();
  let loud = 1 << count;
  for (let vector = 0; vector < count; vector += 4) {
    const time = v128.load(lastTimesOf<T>() + vector * sizeof<f32>());
    const angle = f32x4.mul(time, f32x4.splat(p.angle));
    const share = f32x4.relaxed_madd(time, f32x4.splat(size * p.sharedAngle), onPath);
    const error = f32x4.mul(angle, f32x4.pmin(f32x4.splat(size), share));
    const isLoud = v128.or(f32x4.gt(error, f32x4.splat(cut)), f32x4.gt(angle, f32x4.splat(<f32> MOST_FOLDED_ANGLE)));
    loud |= i32x4.bitmask(isLoud) << vector;
  }
  return ctz(loud);
}

/** Sets the time from which each node has a pivot, and removes those that never do. */
export function foldWeakNodes<T>(legs: i32, vectorBytes: usize, size: f32, cofactors: Cofactors, cut: f32): void {
  const count = timeCount / laneCount<T>();
  for (let vector = 0; vector < count; vector++) v128.store(meanSlot(vector), f64x2.splat(0));
  v128.store(meanSlot(count), leftOut);
  for (let p = nodeAt(nodeCount - 1), first = nodeAt(legs); !isBefore(p, nodeAt(0)); p = after(p, -1)) {
    p.paths = pathsThrough(p, cofactors);
    if (isBefore(p, first)) {
      p.weight = 1;
      p.start = firstByte;
      continue;
    }
    const angle = <f32> COHERENCE * p.angle;
    p.weight = angle < DEPHASED && !p.isWeighted ? angle : DEPHASED;
    const quiet = p.isWeighted ? 0 : quietVectors<T>(p, size, cut);
    const occupation = f64x2.splat(orbitalAt(p.orbital).occupation);
    v128.store(meanSlot(quiet), f64x2.relaxed_madd(p.frequencies, occupation, v128.load(meanSlot(quiet))));
    p.start = max(firstByte, <usize> quiet * vectorBytes);
    if (quiet == count) removeNode(p);
  }
}

/** Writes the product of the mean phases into a series. In a second orientation the second hop runs backwards. */
export function writeMeanPhases<T>(series: usize, twofold: bool): void {
  const vectorBytes: usize = twofold ? 2 * VECTOR : VECTOR;
  let sums = f64x2.splat(0);
  for (let vector = timeCount / laneCount<T>() - 1; vector * <i32> vectorBytes >= <i32> firstByte; vector--) {
    sums = f64x2.add(sums, v128.load(meanSlot(vector + 1)));
    const first = timesOfVector<T>(times, vector, f64x2.extract_lane(sums, 0));
    const second = timesOfVector<T>(times, vector, f64x2.extract_lane(sums, 1));
    const to = vectorOf(series, <usize> vector * vectorBytes);
    storeSmallPhases<T>(to, v128.add<T>(first, second));
    if (twofold) storeSmallPhases<T>(after(to), v128.sub<T>(first, second));
  }
}
