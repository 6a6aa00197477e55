/** Rewrites what NetworkX saves or prints as rows of plain numbers. Line numbers do not change. */
import { messageOf } from "../../lib/doors/basics.ts";
import { factorsOf, siteAt } from "../../lib/doors/tables.ts";
import { numeral } from "./numerals.ts";

/** The attributes of an edge, after their separator: `{}` or `{'weight': 0.5}`. */
const ATTRIBUTES = /(?<=[\d)])([ \t,;|]+)\{\s*((?:['"][^{}\n]*)?)\}/g;
const ATTRIBUTE = /['"]([^'"]*)['"]: *('[^']*'|"[^"]*"|\([^()]*\)|\[[^[\]]*\]|[^,]*)/g;
/** Only the brackets of a whole edge go. Around one number they may be a spreadsheet's minus sign, and are refused. */
const EDGE_IN_LIST = /\((\s*\d[\d.]*\s*,[\d\s,.e+-]*)\)/gi;
const EDGE_ON_LINE = /(?<=^\s*)\((\s*\d[\d.]*[\s,][\d\s,.e+-]*)\)(?=[\s,;]*(#|$)|[\s,;]+[-+.\d]+\s*$)/gi;
const NODES = String.raw`\((-?\d+(?:, ?-?\d+)+)\)([ \t,;|]+)\((-?\d+(?:, ?-?\d+)+)\)`;
/** A multigraph prints the key of each edge after its nodes. It is told by the name of the view, or by what follows. */
const KEY_IN_VIEW = /(?<=\(\d+, \d+), \d+(?=\))/g;
const KEY_BEFORE_WEIGHT = /(?<=\(\d+, \d+), \d+(?=, [^,()]+\))/g;
const KEY_BEFORE_ATTRIBUTES = /(?<=\(\d+, \d+), \d+(?=, \{)/g;

function keyPatternOf(text: string): RegExp {
  if (/^\s*\w*MultiEdgeView\(/m.test(text)) return KEY_IN_VIEW;
  return /^\s*\w*MultiEdgeDataView\(/m.test(text) && !text.includes("{") ? KEY_BEFORE_WEIGHT : KEY_BEFORE_ATTRIBUTES;
}

function valueOf(text: string): unknown {
  const value = numeral(text.trim(), ".");
  return Number.isNaN(value) ? text : value;
}

/** `hasCoordinates` tells that nodes were tuples, which are taken as (x, y, z). */
export function plainEdges(text: string, size: number[]): { text: string; hasCoordinates: boolean } {
  // In a printed list an edge is a tuple itself, so nodes are tuples only inside one.
  const isList = /^(\w+\()?\[\s*\(/m.test(text);
  const nodes = new RegExp(String.raw`(?<=${isList ? "\\(" : "^ {0,99}"})${NODES}`, "g");
  const keys = keyPatternOf(text);
  let hasCoordinates = false;
  const siteOf = (tuple: string): number => siteAt(tuple.split(",").map(Number), size);
  const rewrite = (line: string): string =>
    line.replace(nodes, (_, first, separator, second) => {
      hasCoordinates = true;
      return siteOf(first) + separator + siteOf(second);
    }).replace(keys, "").replace(ATTRIBUTES, (_, separator, inside: string) => {
      const attributes = Array.from(
        inside.matchAll(ATTRIBUTE),
        ([, name, value]): [string, unknown] => [name, valueOf(value)],
      );
      return factorsOf(attributes).map((factor) => separator + factor).join("");
    }).replace(isList ? EDGE_IN_LIST : EDGE_ON_LINE, isList ? "[$1]" : "$1");
  const lines = text.split("\n").map((line, k) => {
    try {
      return /^\s*#/.test(line) ? line : rewrite(line);
    } catch (error) {
      throw new Error(`line ${k + 1}: ${messageOf(error)}`);
    }
  });
  return { text: lines.join("\n"), hasCoordinates };
}
