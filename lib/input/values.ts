/** The text of flags as values. Only the form is checked here; the schema checks the rest. */
import { invalid } from "../support/errors.ts";

export type Parser<T = unknown> = (text: string, key: string) => T;

export const text: Parser<string> = (given) => given;

export const number: Parser<number> = (given, key) => {
  const plain = given.trim().replaceAll("−", "-");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain)) throw invalid(key, "a number", given);
  return Number(plain);
};

export function commaList<T>(parse: Parser<T>): Parser<T[]> {
  return (given, key) => given.split(",").map((item) => parse(item.trim(), key));
}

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
