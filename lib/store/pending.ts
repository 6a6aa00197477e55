/** What is still to be computed, and by which shard. */
import type { Workload } from "../ensemble/engine.ts";
import type { ObservableName } from "../observables/table.ts";
import type { Spec } from "../spec/spec.ts";
import type { Catalogue } from "./catalogue.ts";
import { firstOf, type Shard } from "./shards.ts";

/** Realisations of one point that lack the same observables and times, which are those of its spec. */
export interface Pending extends Workload {
  indices: Iterator<number>;
}

/** For each point of a study, the number of realisations that it is to have. */
export type Counts = number[];

/** The realisations of a point that belong to a shard, below the number `end`. */
function* shareOf(stored: Catalogue, point: number, shard: Shard, end: number): Generator<number> {
  for (let r = firstOf(point, stored.study.spec.realizations, shard); r < end; r += shard.count) yield r;
}

export function shardsWithWork(stored: Catalogue, count: number, ends: Counts): number[] {
  const hasWork = (index: number): boolean =>
    stored.points.some((records, point) =>
      shareOf(stored, point, { index, count }, ends[point]).some((r) => !records.has(r))
    );
  return [...Array(count).keys()].filter(hasWork);
}

/** The work of a shard. Each part lists its observables in the given `order`. */
export function pendingWork(stored: Catalogue, shard: Shard, order: ObservableName[], ends: Counts): Pending[] {
  return stored.points.flatMap((records, point) => {
    const work = (
      { observables, times }: Pick<Spec, "observables" | "times">,
      count: number,
      indices: Iterator<number>,
    ): Pending => ({
      spec: { ...records.spec, times, observables: order.filter((name) => observables.includes(name)) },
      count,
      indices,
    });
    const first = firstOf(point, stored.study.spec.realizations, shard);
    const begun = records.begun().filter((r) => r % shard.count === first && r < ends[point]);
    const unfinished = Map.groupBy(begun.filter((r) => !records.has(r)), (r) => records.lacking(r));
    // Those of which nothing is stored may be far too many to list.
    const share = Math.max(0, Math.ceil((ends[point] - first) / shard.count));
    const untouched = shareOf(stored, point, shard, ends[point]).filter((r) => !records.isBegun(r));
    return [
      ...unfinished.entries().map(([lacking, indices]) => work(lacking, indices.length, indices.values())),
      work(records.spec, share - begun.length, untouched),
    ].filter(({ count }) => count > 0);
  });
}
