/** The forms in which JSON holds a table with named columns. They are those that pandas writes. */
import { show } from "../support/errors.ts";
import { isRecord } from "../support/records.ts";
import { Misreading, type Table } from "./table.ts";

/** Whether a value has one of those forms, and so is no plain list. */
export const isTableData = (value: unknown): boolean => isRecord(value) || (Array.isArray(value) && isRecord(value[0]));

function tableOf(names: unknown[], rows: unknown[]): Table {
  const odd = rows.findIndex((row) => !Array.isArray(row) || row.length !== names.length);
  if (odd >= 0) throw new Misreading(`row ${odd} must be a list of ${names.length} cells; got ${show(rows[odd])}`);
  if (rows.length === 0) throw new Misreading("a table must have a row; got none");
  return {
    header: { place: "the header", names: names.map(String) },
    rows: (rows as unknown[][]).map((cells, k) => ({
      place: `row ${k}`,
      cells: cells.map((cell) => cell === null ? "" : cell),
    })),
  };
}

function fromRecords(records: unknown[]): Table {
  const odd = records.findIndex((record) => !isRecord(record));
  if (odd >= 0) throw new Misreading(`row ${odd} must be a record, as row 0 is; got ${show(records[odd])}`);
  const entries = records.map((record) => new Map(Object.entries(record as object)));
  const names = new Set<string>();
  for (const own of entries) for (const name of own.keys()) names.add(name);
  return tableOf([...names], entries.map((own) => [...names].map((name) => own.get(name))));
}

function fromColumns(columns: Record<string, unknown>): Table {
  const lists = Object.entries(columns).map(([name, column]) => {
    if (typeof column === "object" && column !== null) return Object.values(column);
    throw new Misreading(`the column ${show(name)} must be a list; got ${show(column)}`);
  });
  const length = lists.reduce((most, list) => Math.max(most, list.length), 0);
  return tableOf(Object.keys(columns), Array.from({ length }, (_, k) => lists.map((list) => list[k] ?? "")));
}

/** From a list of records, `{columns, data}`, or an object with a list for each column. An `index` becomes a column. */
export function tableFromData(value: unknown): Table {
  if (Array.isArray(value)) return fromRecords(value);
  const { columns, data, index, schema } = value as Record<string, unknown>;
  if (schema !== undefined && Array.isArray(data)) return fromRecords(data);
  if (!Array.isArray(columns) || !Array.isArray(data)) return fromColumns(value as Record<string, unknown>);
  const table = tableOf(columns, data);
  if (!Array.isArray(index)) return table;
  return tableOf(["", ...columns], table.rows.map(({ cells }, k) => [index[k], ...cells]));
}

/** From a list with the cells of each row, and no names. */
export function tableFromRows(rows: unknown[]): Table {
  const odd = rows.findIndex((row) => !Array.isArray(row));
  if (odd >= 0) throw new Misreading(`row ${odd} must be a list, as the others are; got ${show(rows[odd])}`);
  if (rows.length === 0) throw new Misreading("a table must have a row; got none");
  return { rows: (rows as unknown[][]).map((cells, k) => ({ place: `row ${k}`, cells })) };
}
