/** Rewrites what NetworkX saves or prints as rows of plain numbers. Line numbers do not change. */
import { messageOf } from "../../lib/doors/basics.ts";
import { factorsOf, siteAt } from "./bond_names.ts";
import { numeral } from "./numerals.ts";

/** The attributes of an edge, after their separator: `{}` or `{'weight': 0.5}`. */
const ATTRIBUTES = /(?<=[\d)])([ \t,;|]+)\{\s*((?:['"][^{}\n]*)?)\}/g;
const ATTRIBUTE = /['"]([^'"]*)['"]: *('[^']*'|"[^"]*"|\([^()]*\)|\[[^[\]]*\]|[^,]*)/g;
const NODES = String.raw`\((-?\d+(?:, ?-?\d+)+)\)([ \t,;|]+)\((-?\d+(?:, ?-?\d+)+)\)`;

function valueOf(text: string): unknown {
  const value = numeral(text.trim(), ".");
  return Number.isNaN(value) ? text : value;
}

/** `hasCoordinates` tells that nodes were tuples, which are taken as (x, y, z). */
export function plainEdges(text: string, size: number[]): { text: string; hasCoordinates: boolean } {
  // In a printed list an edge is a tuple itself, so nodes are tuples only inside one.
  const isList = /^(\w+\()?\[\s*\(/m.test(text);
  const nodes = new RegExp(String.raw`(?<=${isList ? "\\(" : "^ {0,99}"})${NODES}`, "g");
  let hasCoordinates = false;
  const siteOf = (tuple: string): number => siteAt(tuple.split(",").map(Number), size);
  const rewrite = (line: string): string =>
    line.replace(nodes, (_, first, separator, second) => {
      hasCoordinates = true;
      return siteOf(first) + separator + siteOf(second);
    }).replace(ATTRIBUTES, (_, separator, inside: string) => {
      const attributes = Array.from(
        inside.matchAll(ATTRIBUTE),
        ([, name, value]): [string, unknown] => [name, valueOf(value)],
      );
      return factorsOf(attributes).map((factor) => separator + factor).join("");
    }).replace(/\(([\d\s,.e+-]*)\)/gi, isList ? "[$1]" : "$1");
  const lines = text.split("\n").map((line, k) => {
    try {
      return /^\s*#/.test(line) ? line : rewrite(line);
    } catch (error) {
      throw new Error(`line ${k + 1}: ${messageOf(error)}`);
    }
  });
  return { text: lines.join("\n"), hasCoordinates };
}
