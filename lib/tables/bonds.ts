/** The bonds in a table: one in each row, with its columns named or in the order i j a b; or an adjacency matrix. */
import { siteCount } from "../lattice/box.ts";
import type { Bond } from "../lattice/geometry.ts";
import { messageOf, show } from "../support/errors.ts";
import { adjacencyBonds } from "./adjacency.ts";
import { means, plainName } from "./names.ts";
import { type Cell, isCounting, isNumber, Misreading, numberIn, type Row, siteAt, type Table } from "./table.ts";

const FACTOR_NAMES = '"weight", "hopping" or "Jxy" for the factor on the hopping, or "interaction" or "Jz"';

/** The place in [i, j, a, b] of the factor that a name stands for, or -1. Beside the two sites, a J is the coupling. */
function factorNamed(name: string): number {
  return means(name, "interaction") ? 3 : means(name, "hopping") || plainName(name) === "j" ? 2 : -1;
}

/** [], [a] or [a, b] from the attributes of an edge. One that is no number, such as a colour, is passed over. */
export function factorsOf(attributes: [string, unknown][]): number[] {
  const factors: number[] = [];
  for (const [name, value] of attributes) {
    const factor = factorNamed(name) - 2;
    if (factor < 0 && (typeof value !== "number" || means(name, "index"))) continue;
    if (factor < 0) throw new Error(`a number must be named ${FACTOR_NAMES}; got ${show(name)}`);
    if (!isNumber(value)) throw new Error(`${show(name)} must be a finite number; got ${show(value)}`);
    if (factor in factors) {
      throw new Error(`each factor must be given once; got ${show(name)} beside another name of it`);
    }
    factors[factor] = value;
  }
  return Array.from(factors, (factor) => factor ?? 1);
}

/** The columns of the two sites, if their names tell. */
function namedEnds(names: string[]): number[] | undefined {
  const plain = names.map(plainName);
  // A small j is a site, whatever a capital J beside it is.
  const target = names.includes("j") ? names.indexOf("j") : names.findIndex((name) => means(name, "target"));
  const pairs = [[names.findIndex((name) => means(name, "source")), target], [plain.indexOf("u"), plain.indexOf("v")]];
  return pairs.find((ends) => !ends.includes(-1));
}

/** Names of other numbers that a table of bonds often has. */
const FOREIGN = /^(dist.*|length|separation|range|cost|angle|phase|type|layer|r|rij|d[xyz]?)$/;

/** Whether some names are those of a table of bonds, and not the words of a title. */
export function namesBonds(names: string[]): boolean {
  const isKnown = (name: string): boolean =>
    (factorNamed(name) >= 0 && plainName(name) !== "a") || FOREIGN.test(plainName(name));
  const ends = namedEnds(names);
  return (ends !== undefined && Math.abs(ends[0] - ends[1]) === 1) || (names.length > 2 && isKnown(names.at(-1)!));
}

/** Whether some names give a third or a fourth column another meaning than that of the order i j a b. */
export function breaksUsualOrder(names: string[]): boolean {
  const isOther = (name: string, k: number): boolean =>
    ![-1, 2 + k].includes(factorNamed(name)) || FOREIGN.test(plainName(name));
  return String(namedEnds(names)) === "0,1" && names.slice(2, 4).some(isOther);
}

/**
 * Whether a header like "bond i j" only speaks of the sites: the column under its first word is no index, or most of
 * the cells under one of its sites are no whole numbers.
 */
export function beginsWithProse({ header, rows }: Table): boolean {
  const { names } = header!;
  const ends = namedEnds(names);
  if (!ends || ends.includes(0) || factorNamed(names[0]) >= 0) return false;
  const cellsIn = (column: number): Cell[] => rows.map(({ cells }) => cells[column]);
  const holdsSites = (column: number): boolean => 2 * cellsIn(column).filter(Number.isInteger).length >= rows.length;
  return !isCounting(cellsIn(0)) || !ends.every(holdsSites);
}

/** Whether a cell is a number, or would be one with another decimal mark. */
const mayBeNumber = (cell: Cell): boolean =>
  isNumber(cell) || (typeof cell === "string" && /^[-+(]?[\d.,]+(e[-+]?\d+)?\)?$/i.test(cell));

/** For each of i, j, a and b, the column that holds it. */
function columnsOf({ header, rows }: Table): (number | undefined)[] {
  if (!header) return [0, 1, 2, 3];
  const { names, place } = header;
  const own = [...names.keys()].slice(Number(names.length > 2 && means(names[0], "index")));
  if (isCounting(own.map((column) => Number(names[column])))) return own;
  // Two sites may have any names, even a and b, but not that of a factor.
  const ends = namedEnds(names) ??
    own.filter((column) => /^[abvj]$/i.test(names[column]) || factorNamed(names[column]) < 0).slice(0, 2);
  if (ends.length < 2) {
    throw new Misreading(`${place}: two columns must be the sites, such as "i" and "j"; got ${show(names)}`);
  }
  const columns = [...ends];
  for (const column of names.keys()) {
    if (ends.includes(column) || means(names[column], "index") && (names[column] !== "" || column === 0)) continue;
    const part = factorNamed(names[column]);
    // A column of notes or of colours is passed over.
    if (part < 0 && !rows.some(({ cells }) => mayBeNumber(cells[column]))) continue;
    if (part < 0 || part in columns) {
      throw new Misreading(
        `${place}: a column after the sites must be ${FACTOR_NAMES}, once; got ${show(names[column])}`,
      );
    }
    columns[part] = column;
  }
  return columns;
}

/** A row of JSON may have the attributes of its edge as a record at its end, and before those the key of a multigraph. */
function withFactors(row: Row): Row {
  const { cells } = row;
  const last = cells.at(-1);
  if (typeof last !== "object" || last === null || Array.isArray(last) || ![3, 4].includes(cells.length)) return row;
  return { place: row.place, cells: [...cells.slice(0, 2), ...factorsOf(Object.entries(last))] };
}

function bondIn(table: Table, k: number, columns: (number | undefined)[], size: number[]): Bond {
  const { cells } = table.rows[k];
  const width = table.header?.names.length ?? 4;
  if (cells.length < 2 || cells.length > width) {
    const requirement = table.header ? `${width} cells, as the header has` : "two sites and up to two factors";
    throw new Misreading(`${table.rows[k].place}: a bond must be ${requirement}; got ${show(cells)}`, k + 0.9);
  }
  const bond = Array.from(columns, (column, part) => {
    if (column === undefined || (part >= 2 && cells[column] === undefined)) return undefined;
    return part < 2 && Array.isArray(cells[column]) ? siteAt(cells[column], size) : numberIn(table, k, column);
  });
  return bond.slice(0, bond.findLastIndex((value) => value !== undefined) + 1).map((value) => value ?? 1);
}

export interface TableOfBonds {
  bonds: Bond[];
  isMatrix: boolean;
}

/** Bond k is that of row k, unless the table is a matrix. */
export function bondsIn(given: Table, size: number[]): TableOfBonds {
  const matrix = given.header && namesBonds(given.header.names)
    ? undefined
    : adjacencyBonds(given, siteCount({ size }));
  if (matrix) return { bonds: matrix, isMatrix: true };
  const placed = <T>(k: number, read: () => T): T => {
    try {
      return read();
    } catch (error) {
      throw error instanceof Misreading ? error : new Misreading(`${given.rows[k].place}: ${messageOf(error)}`);
    }
  };
  const rows = given.rows.map((row, k) => given.header ? row : placed(k, () => withFactors(row)));
  const table = { ...given, rows };
  const columns = columnsOf(table);
  return { bonds: rows.map((_, k) => placed(k, () => bondIn(table, k, columns, size))), isMatrix: false };
}
