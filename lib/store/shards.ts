/** Which realisations belong to a shard, and which data files can hold them. */
import type { Study } from "../spec/study.ts";
import { checksum } from "./frame.ts";
import { pointIdentity } from "./growth.ts";

/** Part `index` of `count`, from 0. Realisation r of sweep point p belongs to shard (p × realizations + r) mod count. */
export interface Shard {
  index: number;
  count: number;
}

export const WHOLE: Shard = { index: 0, count: 1 };

/** The first realisation of a point that belongs to a shard. The others follow in steps of `count`. */
export function firstOf(point: number, realizations: number, { index, count }: Shard): number {
  return (index + count - point * realizations % count) % count;
}

/** Tells the points of a study, in their order, from those of another. */
const pointsMark = ({ points }: Study): string => checksum(points.map(pointIdentity).join()).toString(16);

/** What the name of a shard's data file says of its contents, so that the other shards need not open it. */
export function shardLabel(study: Study, { index, count }: Shard): string {
  return count === 1 ? "" : `${index}of${count}-n${study.spec.realizations}-p${pointsMark(study)}-`;
}

const LABEL = /^data-(\d+)of(\d+)-n(\d+)-p([\da-f]+)-/;

const greatestDivisor = (a: number, b: number): number => b === 0 ? a : greatestDivisor(b, a % b);

/** Makes the test of whether a file of some name may hold a realisation of a shard. One without a label may. */
export function mayHoldShard(study: Study, shard: Shard): (name: string) => boolean {
  const ownMark = pointsMark(study);
  return (name) => {
    const [, index, count, realizations, mark] = LABEL.exec(name) ?? [];
    if (mark !== ownMark) return true;
    const other = { index: Number(index), count: Number(count) };
    // Steps of two lengths meet if their starts differ by a multiple of the greatest common divisor of the lengths.
    const divisor = greatestDivisor(shard.count, other.count);
    return study.points.some((_, point) =>
      (firstOf(point, study.spec.realizations, shard) - firstOf(point, Number(realizations), other)) % divisor === 0
    );
  };
}
