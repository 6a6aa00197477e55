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

/** As few arrays as hold some rising shards with indices under `size`. They share the throttle, and get at least 1. */
export function jobArrays(shards: number[], size: number, throttle?: number): JobArray[] {
  const arrays: JobArray[] = [];
  for (const shard of shards) {
    const last = arrays.at(-1);
    if (last && shard - last.offset < size) last.shards.push(shard);
    else arrays.push({ shards: [shard], offset: shard < size ? 0 : shard });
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
