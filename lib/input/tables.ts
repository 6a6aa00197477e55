/** Fields, weights and bonds may be given as tables, as Python gives a data frame. This makes them the plain lists of a spec. */
import { siteCount } from "../lattice/box.ts";
import { InputError, messageOf } from "../support/errors.ts";
import { bondsIn } from "../tables/bonds.ts";
import { isTableData, tableFromData, tableFromRows } from "../tables/data.ts";
import { fieldsIn, withColumnNames, withWeightsAsField } from "../tables/fields.ts";

/** A table with named columns: a list of records, a list for each column, or `{columns, data}`. */
export type TableData = Record<string, unknown>[] | Record<string, unknown[]>;

/** The lengths in a size that is not checked yet. It has none if it is swept, or is wrong and about to be refused. */
function lengthsIn(size: unknown): number[] {
  const lengths = (Array.isArray(size) ? size : String(size).split(/[x×]/i)).map(Number);
  return lengths.every((length) => Number.isInteger(length) && length > 0) ? lengths : [];
}

function fieldsFrom(given: unknown, size: number[]): unknown {
  return isTableData(given) ? fieldsIn(tableFromData(given), size) : given;
}

function weightsFrom(given: unknown, size: number[]): unknown {
  return isTableData(given) ? fieldsIn(withColumnNames(tableFromData(given), withWeightsAsField), size) : given;
}

function bondsFrom(given: unknown, size: number[]): unknown {
  if (isTableData(given) && !Array.isArray(given) && Object.keys(given as object).every((name) => /^\d+$/.test(name))) {
    throw new Error(
      "it must have a row for each bond, or be an adjacency matrix; got an object with a key for each site",
    );
  }
  if (isTableData(given)) return bondsIn(tableFromData(given), size).bonds;
  if (!Array.isArray(given) || given.length === 0 || !given.every(Array.isArray) || size.length === 0) return given;
  const [first] = given;
  const mayBeMatrix = given.length === first.length && (first.length > 4 || first.length === siteCount({ size }));
  const hasNested = first.some((cell) => typeof cell === "object" && cell !== null);
  return mayBeMatrix || hasNested ? bondsIn(tableFromRows(given), size).bonds : given;
}

const READERS = { fields: fieldsFrom, background: fieldsFrom, weights: weightsFrom, bonds: bondsFrom };

export type TableKey = keyof typeof READERS;

export function withTablesRead(input: Record<string, unknown>): Record<string, unknown> {
  const read = { ...input };
  for (const [key, reader] of Object.entries(READERS).filter(([key]) => input[key] !== undefined)) {
    try {
      read[key] = reader(input[key], lengthsIn(input.size));
    } catch (error) {
      throw new InputError(key, `${key} as a table: ${messageOf(error)}`);
    }
  }
  return read;
}
