/** The text of flags as values. Only the form is checked here; the schema checks the rest. */
import { invalid } from "../support/errors.ts";

export type Parser<T = unknown> = (text: string, key: string) => T;

export const text: Parser<string> = (given) => given;

export const number: Parser<number> = (given, key) => {
  const plain = given.trim().replaceAll("−", "-");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain)) throw invalid(key, "a number", given);
  return Number(plain);
};

export const json: Parser = (given, key) => {
  try {
    return JSON.parse(given);
  } catch {
    throw invalid(key, "valid JSON if it begins with a bracket", given);
  }
};

export function commaList<T>(parse: Parser<T>): Parser<T[]> {
  return (given, key) => given.split(",").map((item) => parse(item.trim(), key));
}

/** No list of indices is longer, and none of them larger, than a lattice has sites. */
export const MOST_INDICES = 2e6;

/** Whole numbers and ranges of them, as Python slices: `0:4,7` is 0, 1, 2, 3 and 7, and `0:9:2` has a step. */
export const indices: Parser<number[]> = (given, key) => {
  const found: number[] = [];
  for (const item of given.split(",").map((item) => item.trim())) {
    if (!/:|\d(-|\.\.)\d/.test(item)) {
      found.push(number(item, key));
      continue;
    }
    const [from, to, step = 1] = /^\d+:\d+(:\d+)?$/.test(item) ? item.split(":").map(Number) : [];
    if (!(from < to && step > 0)) {
      throw invalid(key, "numbers and rising ranges FROM:TO or FROM:TO:STEP, with TO left out, such as 0:4,7", item);
    }
    if (to > MOST_INDICES || found.length + (to - from) / step > MOST_INDICES) {
      throw invalid(key, `at most ${MOST_INDICES} numbers, each below that`, item);
    }
    for (let index = from; index < to; index += step) found.push(index);
  }
  return found;
};

/** Those, or a mask such as `true,true,false`. */
export const indicesOrMask: Parser<number[] | boolean[]> = (given, key) =>
  /^\s*(true|false)\s*(,|$)/i.test(given) ? commaList(truth)(given, key) : indices(given, key);

const truth: Parser<boolean> = (given, key) => {
  if (!/^(true|false)$/i.test(given)) throw invalid(key, "only true and false if it is a mask", given);
  return given.toLowerCase() === "true";
};

/** The name of a state, or its occupations. Commas between them are kept only if some site has more than 9. */
export const occupations: Parser<string> = (given) => {
  const [, repeat, list] = /^(repeat:)?(.*)$/s.exec(given)!;
  const items = list.split(",").map((item) => item.trim().replace(/^true$/i, "1").replace(/^false$/i, "0"));
  if (items.length < 2 || !items.every((item) => /^(\d|[1-9]\d+|[ud])$/.test(item))) return given;
  return (repeat ?? "") + items.join(items.every(({ length }) => length === 1) ? "" : ",");
};

export const lengths: Parser<number[]> = (given, key) => {
  if (!/^\d+(e\d)?([x×]\d+)*$/i.test(given)) {
    throw invalid(key, "whole lengths joined by x, such as 48 or 20x10", given);
  }
  return given.split(/[x×]/i).map(Number);
};

export const times: Parser = (given, key) => {
  if (!given.includes(":")) return commaList(number)(given, key);
  const [spacing, ...ends] = given.split(":");
  if (!["log", "linear"].includes(spacing) || ends.length !== 3) {
    throw invalid(key, "a list such as 0,1,10, or log:FROM:TO:COUNT, or linear:FROM:TO:COUNT", given);
  }
  const [from, to, count] = ends.map((end) => number(end, key));
  return { from, to, count, spacing };
};

/** The two ends of a range. */
export function ends(given: string, key: string): number[] {
  const parts = given.split(/[:,]/);
  if (parts.length !== 2) throw invalid(key, "two numbers as LOW:HIGH, such as 1e2:1e8", given);
  return parts.map((part) => number(part, key));
}
