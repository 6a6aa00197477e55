/** The number for each site in a table with named columns. */
import { siteCount } from "../lattice/box.ts";
import { show } from "../support/errors.ts";
import { means, plainName } from "./names.ts";
import { type Cell, isNumber, Misreading, numberIn, placesOfLabels, type Table } from "./table.ts";

/** Whether just one of some names is that of a field. */
export const namesField = (names: string[]): boolean => names.filter((name) => means(name, "field")).length === 1;

/** The names of some columns, changed so that a column of weights is the one that is read, if there is one. */
export function withWeightsAsField(names: string[]): string[] {
  if (!names.some((name) => means(name, "weight"))) return names;
  return names.map((name) => means(name, "weight") ? "field" : means(name, "field") ? "unread" : name);
}

export function withColumnNames<Own extends Table>(table: Own, rename: (names: string[]) => string[]): Own {
  return table.header ? { ...table, header: { ...table.header, names: rename(table.header.names) } } : table;
}

/** Each position along an axis as its rank among the positions, so that they may have any origin and any spacing. */
function ranksOf(positions: number[]): number[] {
  const rank = new Map([...new Set(positions)].sort((a, b) => a - b).map((position, k) => [position, k]));
  return positions.map((position) => rank.get(position)!);
}

/** The site of each row, where a column numbers the sites or some columns give their coordinates. */
function sitesOf({ header, rows }: Table, size: number[]): number[] | undefined {
  const { names } = header!;
  const cellsIn = (column: number): Cell[] => rows.map(({ cells }) => cells[column]);
  const numbered = names.findIndex((name) => means(name, "site"));
  const places = numbered < 0 ? undefined : placesOfLabels(cellsIn(numbered));
  if (places) return places;
  const axes = size.map((_, axis) => cellsIn(names.map(plainName).indexOf("xyz"[axis])));
  if (!axes.every((positions) => positions.every(isNumber))) return undefined;
  const ranks = axes.map(ranksOf);
  // Positions that fill no box, as those of a triangular lattice, leave the rows in their order.
  if (ranks.some((own, axis) => own.some((rank) => rank >= size[axis]))) return undefined;
  const sites = rows.map((_, k) => size.reduceRight((site, length, axis) => site * length + ranks[axis][k], 0));
  return new Set(sites).size === sites.length ? sites : undefined;
}

/** A number twice among the sites means that one is missing, though the count of the rows is right. */
function checkNoRepeat({ header, rows }: Table, size: number[]): void {
  const column = header!.names.findIndex((name) => /^site/i.test(name) && means(name, "site"));
  const seen = new Set<Cell>();
  const again = rows.find(({ cells }) => isNumber(cells[column]) && seen.size === seen.add(cells[column]).size);
  if (
    again && rows.length === siteCount({ size }) && !header!.names.some((name) => /^(row|layer|leg|y)$/i.test(name))
  ) {
    throw new Misreading(`${again.place}: each site must be listed once; got ${show(again.cells[column])} again`);
  }
}

/** The column that is named as the field, in the order of the sites. */
export function fieldColumn(table: Table, size: number[]): number[] {
  const column = table.header!.names.findIndex((name) => means(name, "field"));
  const values = table.rows.map((_, k) => numberIn(table, k, column));
  const sites = sitesOf(table, size);
  if (!sites || values.length !== siteCount({ size })) {
    checkNoRepeat(table, size);
    return values;
  }
  const ordered = values.slice();
  sites.forEach((site, k) => ordered[site] = values[k]);
  return ordered;
}

/** One realisation from a column that is named as the field or stands alone, and otherwise a realisation in each row. */
export function fieldsIn(table: Table, size: number[]): number[] | number[][] {
  const { names } = table.header!;
  if (namesField(names)) return fieldColumn(table, size);
  const own = [...names.keys()].filter((column) => !means(names[column], "index") && !means(names[column], "site"));
  if (own.length === 1) {
    return fieldColumn(withColumnNames(table, () => names.with(own[0], "h")), size);
  }
  return table.rows.map((_, k) => own.map((column) => numberIn(table, k, column)));
}
