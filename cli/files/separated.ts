// @ts-types="npm:@types/d3-dsv@^3.0.7"
import { dsvFormat } from "npm:d3-dsv@^3.0.1";

/** A function that splits one line at a separator, minding quotes. */
export function splitter(separator: string): (line: string) => string[] {
  const format = dsvFormat(separator);
  return (line) => format.parseRows(line)[0] ?? [];
}
