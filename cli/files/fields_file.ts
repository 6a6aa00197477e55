/** `--fields FILE`: a number for each site, from .npy, JSON or text. */
import { InputError, isRecord, messageOf, show } from "../../lib/doors/basics.ts";
import { parseFieldsText } from "./fields_text.ts";
import { checkShape, isCounting } from "./grid.ts";
import { parseJsonc } from "./jsonc.ts";
import { isNpy, parseNpy } from "./npy.ts";
import { checkNesting, decode, MEGABYTE, nameOf, readBytes } from "./read.ts";

/** The list inside an object: its `fields`, as a spec or a model has, or the one column that pandas wrote. */
function unwrap(value: unknown): unknown {
  if (!isRecord(value)) return Array.isArray(value) && value.every(isRecord) ? value.map(unwrap) : value;
  const keys = Object.keys(value);
  const inner = value.fields ?? value.spec;
  if (inner !== undefined || keys.length === 1) return unwrap(inner ?? value[keys[0]]);
  if (
    keys.length > 0 && isCounting(keys.map(Number)) && Object.values(value).every((item) => typeof item === "number")
  ) return Object.values(value);
  throw new Error(`a JSON object must have the key "fields"; got the keys ${show(keys)}`);
}

function fromJson(parsed: unknown): { shape: number[]; values: unknown[] } {
  const shape: number[] = [];
  let values = [unwrap(parsed)];
  while (Array.isArray(values[0])) {
    const { length } = values[0];
    const odd = values.findIndex((row) => !Array.isArray(row) || row.length !== length);
    if (odd >= 0) throw new Error(`each row must have ${length} entries; row ${odd} is ${show(values[odd])}`);
    shape.push(length);
    values = values.flat();
  }
  return { shape, values };
}

function parse(bytes: Uint8Array, path: string, size: number[]): number[] {
  let array: { shape: number[]; values: unknown[] };
  if (isNpy(bytes)) array = parseNpy(bytes);
  else {
    const text = decode(bytes, path, "fields");
    checkNesting(text, path, "fields");
    if (!/\.jsonc?$/i.test(path) && !/^\s*(\[\s*)?\{\s*"/.test(text)) return parseFieldsText(text, size);
    array = fromJson(parseJsonc(text));
  }
  const bad = array.values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new Error(`entry ${bad} must be a finite number; got ${show(array.values[bad])}`);
  checkShape(array.shape, size);
  return array.values as number[];
}

export async function readFieldsFile(path: string, size: number[]): Promise<number[]> {
  // Room for any spelling of each number, and for titles; a far larger file is the wrong file.
  const limit = MEGABYTE * Math.min(128, 16 + Math.ceil(size.reduce((a, b) => a * b) / 4096));
  const bytes = await readBytes(path, "fields", limit);
  try {
    return parse(bytes, path, size);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError("fields", `fields in ${nameOf(path)}: ${messageOf(error)}`);
  }
}
