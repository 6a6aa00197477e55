/** `--fields`, `--background` and `--weights`: a number for each site, or a realisation in each row, from .npy, JSON or text. */
import { isRecord, show } from "../../lib/doors/basics.ts";
import {
  fieldsIn,
  isCounting,
  isTableData,
  namesField,
  tableFromData,
  withColumnNames,
  withWeightsAsField,
} from "../../lib/doors/tables.ts";
import { parseFieldsText } from "./fields_text.ts";
import { checkShape, countOf, isEnsembleShape, long, type NumberArray } from "./grid.ts";
import { isJson, parseJsonc } from "./jsonc.ts";
import { isNpy, parseNpy } from "./npy.ts";
import { checkNesting, decode, MEGABYTE, nameOf, parseFile } from "./read.ts";

type SiteKey = "fields" | "background" | "weights";

const renamingFor = (key: SiteKey) => (names: string[]): string[] =>
  key === "weights" ? withWeightsAsField(names) : names;

/** Whether JSON has several columns, of which one is named as the field, or has the form `{columns, data}`. */
function isNamedTable(value: unknown, key: SiteKey): boolean {
  if (!isTableData(value)) return false;
  const first = Array.isArray(value) ? value[0] : value as object;
  const cells = Object.values(first);
  const isFlat = Array.isArray(value)
    ? cells.every((cell) => !Array.isArray(cell))
    : cells.every((column) => typeof column === "object" && column !== null) &&
      !("fields" in first || "background" in first || key in first);
  return ("columns" in first && "data" in first) ||
    (isFlat && cells.length > 1 && namesField(renamingFor(key)(Object.keys(first))));
}

/** The list inside an object: that of the key, as a spec or a model has, or a column that pandas wrote. */
function unwrap(value: unknown, key: SiteKey, size: number[]): unknown {
  if (isNamedTable(value, key)) return fieldsIn(withColumnNames(tableFromData(value), renamingFor(key)), size);
  if (!isRecord(value)) {
    return Array.isArray(value) && value.every(isRecord) ? value.map((item) => unwrap(item, key, size)) : value;
  }
  const keys = Object.keys(value);
  const inner = value[key] ?? value.spec;
  if (inner !== undefined || keys.length === 1) return unwrap(inner ?? value[keys[0]], key, size);
  if (
    keys.length > 0 && isCounting(keys.map(Number)) && Object.values(value).every((item) => typeof item === "number")
  ) return Object.values(value);
  throw new Error(`a JSON object must have the key "${key}"; got the keys ${show(keys)}`);
}

function fromJson(parsed: unknown, key: SiteKey, size: number[]): { shape: number[]; values: unknown[] } {
  const shape: number[] = [];
  let values = [unwrap(parsed, key, size)];
  while (Array.isArray(values[0])) {
    const { length } = values[0];
    const odd = values.findIndex((row) => !Array.isArray(row) || row.length !== length);
    if (odd >= 0) throw new Error(`each row must have ${length} entries; row ${odd} is ${show(values[odd])}`);
    shape.push(length);
    values = values.flat();
  }
  return { shape, values };
}

function checked(array: { shape: number[]; values: unknown[] }, size: number[]): NumberArray {
  const bad = array.values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new Error(`entry ${bad} must be a finite number; got ${show(array.values[bad])}`);
  if (!isEnsembleShape(array.shape, size)) checkShape(array.shape, size);
  return array as NumberArray;
}

function parse(bytes: Uint8Array, path: string, key: SiteKey, size: number[]): NumberArray {
  if (isNpy(bytes)) return checked(parseNpy(bytes), size);
  // Room for any spelling of each number, and for titles; a far larger file is the wrong file, and slow to try.
  const megabytes = 16 + Math.ceil(countOf(size) / 4096);
  if (bytes.length > megabytes * MEGABYTE) {
    throw new Error(`text must be at most ${megabytes} MB; it is larger. Save a large ensemble as .npy.`);
  }
  const text = decode(bytes, path, key);
  checkNesting(text, path, key);
  return isJson(text, path)
    ? checked(fromJson(parseJsonc(text), key, size), size)
    : parseFieldsText(text, size, renamingFor(key));
}

/** How a table was read, and the size that reads it the other way: nothing in it tells a lattice from an ensemble. */
function noteOn({ shape, values, labels = [] }: NumberArray, size: number[]): string | undefined {
  const [rows, ...each] = long(shape);
  if (each.length === 0) return undefined;
  if (values.length === countOf(size)) {
    const sizeOfEach = each.toReversed().join("x");
    return `one realisation of size ${size.join("x")}. For ${rows} realisations, give --size ${sizeOfEach}.`;
  }
  const without = labels.length > 0 ? `, without ${labels.join(" and ")}` : "";
  const asLattice = each.length < 3 ? ` For one lattice, give --size ${long(shape).toReversed().join("x")}.` : "";
  const asColumns = rows === countOf(size) ? " If each column is a realisation, transpose it." : "";
  return `${rows} realisations of size ${size.join("x")}, one in each row${without}.${asLattice}${asColumns}`;
}

/** One realisation, or a list of them. `note` is told how a table was read. */
export async function readFieldsFile(
  path: string,
  size: number[],
  note?: (text: string) => void,
): Promise<number[] | number[][]> {
  const array = await parseFile(path, "fields", (bytes) => parse(bytes, path, "fields", size));
  const reading = noteOn(array, size);
  if (reading) note?.(`${nameOf(path)} is read as ${reading}`);
  const { values } = array;
  const sites = countOf(size);
  if (values.length === sites) return values;
  return Array.from({ length: values.length / sites }, (_, row) => values.slice(row * sites, (row + 1) * sites));
}

/** One number for each site, which all realisations share. */
export function readSiteFile(path: string, size: number[], key: "background" | "weights"): Promise<number[]> {
  return parseFile(path, key, (bytes) => {
    const { shape, values } = parse(bytes, path, key, size);
    if (values.length === countOf(size)) return values;
    const got = `${values.length}, in the shape (${shape.join(", ")})`;
    throw new Error(
      `there must be one number for each of the ${countOf(size)} sites, for all realisations; got ${got}`,
    );
  });
}
