/** `--bonds FILE`: a bond in each row or an adjacency matrix, from .npy, JSON or text, which NetworkX may have written. */
import { isRecord, messageOf, show } from "../../lib/doors/basics.ts";
import {
  bondsIn,
  distinctBonds,
  isJz,
  isTableData,
  type Table,
  tableFromData,
  tableFromRows,
} from "../../lib/doors/tables.ts";
import { type BondReading, parseBondsText } from "./bonds_text.ts";
import { countOf } from "./grid.ts";
import { isJson, parseJsonc } from "./jsonc.ts";
import { plainEdges } from "./networkx.ts";
import { isNpy, parseNpy } from "./npy.ts";
import { plainSpelling } from "./numerals.ts";
import { checkNesting, decode, nameOf, parseFile } from "./read.ts";

type Reading = BondReading & { hasCoordinates: boolean };

function listTable(rows: unknown[]): Table {
  const odd = rows.findIndex((row) => !Array.isArray(row) || row.some((cell) => typeof cell === "string"));
  if (odd < 0) return tableFromRows(rows);
  throw new Error(`row ${odd}: a bond must be two sites and up to two finite factors; got ${show(rows[odd])}`);
}

/** The table inside a model, a spec or a result, or in the node-link form of NetworkX. */
function jsonTable(value: unknown): Table {
  const inner = isRecord(value) ? value.bonds ?? value.edges ?? value.links ?? value.spec : undefined;
  if (inner !== undefined) return jsonTable(inner);
  if (Array.isArray(value)) return isTableData(value) ? tableFromData(value) : listTable(value);
  const isColumns = isRecord(value) && Object.values(value).every((column) => typeof column === "object");
  if (isColumns && Object.keys(value).some((name) => !/^\d+$/.test(name))) return tableFromData(value);
  const got = isRecord(value) ? `the keys ${show(Object.keys(value))}` : show(value);
  throw new Error(`JSON must be a list of bonds, or have the key "bonds"; got ${got}`);
}

function npyTable(bytes: Uint8Array): Table {
  const { shape, values } = parseNpy(bytes, true);
  const [count, width] = shape;
  if (shape.length !== 2 || width < 2 || (width > 4 && width !== count)) {
    const hint = shape.length === 2 && count >= 2 && count <= 4 ? ": transpose it" : "";
    const requirement = "a bond of 2 to 4 numbers in each row, or be a square matrix";
    throw new Error(`the array must have ${requirement}; got the shape (${shape.join(", ")})${hint}`);
  }
  return tableFromRows(Array.from({ length: count }, (_, k) => values.slice(k * width, (k + 1) * width)));
}

function fromTable(table: Table, size: number[]): Reading {
  return { ...bondsIn(table, size), table, hasCoordinates: table.rows[0].cells.some(Array.isArray) };
}

/** For an adjacency matrix of true and false. Anywhere else they stay words. */
function truthAsDigits(text: string, size: number[]): string {
  const count = text.match(/\b(true|false)\b/gi)?.length;
  return count === countOf(size) ** 2 ? text.replace(/\btrue\b/gi, "1").replace(/\bfalse\b/gi, "0") : text;
}

function parse(bytes: Uint8Array, path: string, size: number[]): Reading {
  if (isNpy(bytes)) return fromTable(npyTable(bytes), size);
  const raw = decode(bytes, path, "bonds");
  checkNesting(raw, path, "bonds");
  if (isJson(raw, path) || /^(\s*\[){3}/.test(raw)) return fromTable(jsonTable(parseJsonc(raw)), size);
  const { text, hasCoordinates } = plainEdges(plainSpelling(truthAsDigits(raw, size)), size);
  return { ...parseBondsText(text, size), hasCoordinates };
}

/** What was taken for granted, each to follow "FILE is read". */
function assumptionsOf(
  { bonds, table, isMatrix, hasCoordinates, doubt }: Reading,
  kept: number,
  size: number[],
): string[] {
  const found: string[] = [];
  if (isMatrix) found.push("as an adjacency matrix");
  if (doubt) found.push(`without a header: ${doubt}`);
  if (kept < bonds.length) found.push("with each bond once, though it lists both directions");
  if (hasCoordinates) found.push(`with nodes as coordinates (${[..."xyz".slice(0, size.length)].join(", ")})`);
  if (bonds.some(({ length }) => length === 3)) found.push("with its weights as factors on the hopping alone");
  if (table.header?.names.some(isJz)) {
    found.push(
      "with Jz as a factor on the model's own J Δ, or V. For the couplings as written, give --model xxz --anisotropy 1",
    );
  }
  return found;
}

/** `note` is told what was taken for granted. */
export function readBondsFile(path: string, size: number[], note?: (text: string) => void): Promise<number[][]> {
  return parseFile(path, "bonds", (bytes) => {
    const reading = parse(bytes, path, size);
    const placeOf = (k: number): string =>
      reading.table.rows[k].place.replace("line", "on line").replace("row", "in row");
    let bonds: number[][];
    try {
      bonds = distinctBonds(reading.bonds, countOf(size), placeOf);
    } catch (error) {
      throw new Error(`they ${messageOf(error)}`);
    }
    for (const text of assumptionsOf(reading, bonds.length, size)) note?.(`${nameOf(path)} is read ${text}.`);
    return bonds;
  });
}
