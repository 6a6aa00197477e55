/** Shards as the indices of job arrays. */
import { invalid } from "../../lib/doors/basics.ts";

export interface JobArray {
  /** Rising. */
  shards: number[];
  /** The shard that index 0 stands for. */
  offset: number;
  /** The most tasks that run at once. */
  throttle?: number;
}

/** Slurm refuses an `--array` of more than 4,096 characters. This leaves room for a throttle. */
export const MOST_LETTERS = 4000;

/**
 * As few arrays as hold some rising shards, with indices under `size` and a list that is short enough. They share the
 * throttle, and get at least 1.
 */
export function jobArrays(shards: number[], size: number, throttle?: number): JobArray[] {
  const arrays: JobArray[] = [];
  let letters = 0;
  for (const shard of shards) {
    let last = arrays.at(-1);
    // The second index of a range adds its end, and each later one only moves that.
    const lettersIn = ({ shards, offset }: JobArray): number =>
      shards.at(-2) === shard - 2
        ? String(shard - offset).length - String(shard - 1 - offset).length
        : String(shard - offset).length + 1;
    if (!last || shard - last.offset >= size || letters + lettersIn(last) > MOST_LETTERS) {
      arrays.push(last = { shards: [], offset: shard < size ? 0 : shard });
      letters = 0;
    }
    letters += lettersIn(last);
    last.shards.push(shard);
  }
  if (throttle === undefined) return arrays;
  let spare = Math.max(0, throttle - arrays.length);
  let unserved = shards.length;
  for (const array of arrays) {
    const share = Math.round(spare * array.shards.length / unserved);
    array.throttle = 1 + share;
    spare -= share;
    unserved -= array.shards.length;
  }
  return arrays;
}

/** The value of `--array`, such as "0-3,7%2". */
export function arrayText({ shards, offset, throttle }: JobArray): string {
  const indices = shards.map((shard) => shard - offset);
  const firsts = indices.filter((index, k) => indices[k - 1] !== index - 1);
  const lasts = indices.filter((index, k) => indices[k + 1] !== index + 1);
  const ranges = firsts.map((first, k) => first === lasts[k] ? first : `${first}-${lasts[k]}`).join();
  return throttle === undefined ? ranges : `${ranges}%${throttle}`;
}

/** What a value of `--array` asks for. */
export interface Selection {
  includes(index: number): boolean;
  largest: number;
  throttle?: number;
}

/** Reads a value of `--array`, such as "0,6,16-32:4%2". As in Slurm, it may stand in brackets, and "%0" is no limit. */
export function parseArray(text: string): Selection {
  const [, list = "", throttle] = /^\[?([^%\]]*)\]?(?:%(\d+))?\]?$/.exec(text) ?? [];
  const ranges = list.split(",").map((range) => {
    const [, first, last = first, step = "1"] = /^(\d+)(?:-(\d+)(?::(\d+))?)?$/.exec(range) ?? [];
    if (first === undefined || Number(last) < Number(first) || Number(step) === 0) {
      throw invalid("array", "a list of shards such as 0,6,16-32:4%2; for a throttle alone, use --throttle N", text);
    }
    return { first: Number(first), last: Number(last), step: Number(step) };
  });
  return {
    includes: (index) =>
      ranges.some(({ first, last, step }) => index >= first && index <= last && (index - first) % step === 0),
    largest: Math.max(...ranges.map(({ first, last, step }) => last - (last - first) % step)),
    throttle: Number(throttle) || undefined,
  };
}
