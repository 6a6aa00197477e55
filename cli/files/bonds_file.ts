/** `--bonds FILE`: a bond in each row, from .npy, JSON or text, which may be an edge list of NetworkX. */
import { isRecord, messageOf, show } from "../../lib/doors/basics.ts";
import { bondFault } from "../../lib/doors/specs.ts";
import { bondFromJson, type PlacedBond } from "./bond_names.ts";
import { parseBondsText } from "./bonds_text.ts";
import { countOf } from "./grid.ts";
import { isJson, parseJsonc } from "./jsonc.ts";
import { plainEdges } from "./networkx.ts";
import { isNpy, parseNpy } from "./npy.ts";
import { plainSpelling } from "./numerals.ts";
import { checkNesting, decode, nameOf, parseFile } from "./read.ts";

interface Reading {
  bonds: PlacedBond[];
  hasCoordinates: boolean;
}

/** The list inside a model, a spec or a result, or in the node-link form of NetworkX. */
function unwrap(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  const inner = isRecord(value) ? value.bonds ?? value.edges ?? value.links ?? value.spec : undefined;
  if (inner !== undefined) return unwrap(inner);
  const got = isRecord(value) ? `the keys ${show(Object.keys(value))}` : show(value);
  throw new Error(`JSON must be a list of bonds, or have the key "bonds"; got ${got}`);
}

function fromList(items: unknown[], size: number[]): Reading {
  const bonds = items.map((item, k) => {
    try {
      return { bond: bondFromJson(item, size), place: `in row ${k}` };
    } catch (error) {
      throw new Error(`row ${k}: ${messageOf(error)}`);
    }
  });
  return { bonds, hasCoordinates: items.some((item) => Object.values(item as object).some(Array.isArray)) };
}

function npyRows(bytes: Uint8Array): number[][] {
  const { shape, values } = parseNpy(bytes);
  const [count, width] = shape;
  if (shape.length !== 2 || width < 2 || width > 4) {
    const hint = shape.length === 2 && count >= 2 && count <= 4 ? ": transpose it" : "";
    throw new Error(
      `the array must have a bond of 2 to 4 numbers in each row; got the shape (${shape.join(", ")})${hint}`,
    );
  }
  return Array.from({ length: count }, (_, k) => values.slice(k * width, (k + 1) * width));
}

function parse(bytes: Uint8Array, path: string, size: number[]): Reading {
  if (isNpy(bytes)) return fromList(npyRows(bytes), size);
  const raw = decode(bytes, path, "bonds");
  checkNesting(raw, path, "bonds");
  if (isJson(raw, path) || /^(\s*\[){3}/.test(raw)) return fromList(unwrap(parseJsonc(raw)), size);
  const { text, hasCoordinates } = plainEdges(plainSpelling(raw), size);
  return { bonds: parseBondsText(text), hasCoordinates };
}

/** `note` is told what was taken for granted. */
export function readBondsFile(path: string, size: number[], note?: (text: string) => void): Promise<number[][]> {
  return parseFile(path, "bonds", (bytes) => {
    const { bonds: placed, hasCoordinates } = parse(bytes, path, size);
    const bonds = placed.map(({ bond }) => bond);
    const fault = bondFault(bonds, countOf(size), (k) => placed[k].place);
    if (fault) throw new Error(`they ${fault}`);
    if (hasCoordinates) {
      note?.(`${nameOf(path)} is read with nodes as coordinates (${[..."xyz".slice(0, size.length)].join(", ")}).`);
    }
    if (bonds.some(({ length }) => length === 3)) {
      note?.(`${nameOf(path)} is read with its weights as factors on the hopping alone.`);
    }
    return bonds;
  });
}
