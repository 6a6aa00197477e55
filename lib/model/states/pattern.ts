/** An initial state that is written out: a digit for each site, or `repeat:` and those of a cell. */
import { siteCount } from "../lattice.ts";
import type { Geometry } from "../parameters.ts";

export const REPEAT = "repeat:";
export const PATTERN = new RegExp(`^(${REPEAT})?[0-9ud]+$`);

export function cellOf(pattern: string): string {
  return pattern.replace(REPEAT, "");
}

/** Whether a cell fills each row, or is whole rows that fill the lattice. Any other would be cut short or sheared. */
export function tiles(cell: string, { size }: Geometry): boolean {
  return size[0] % cell.length === 0 || (cell.length % size[0] === 0 && siteCount({ size }) % cell.length === 0);
}

/** A digit is the number of particles on its site, and u and d are one with spin up or down. */
export const particlesIn = (digit: string): number => "ud".includes(digit) ? 1 : Number(digit);
export const downSpinsIn = (digit: string): number => Number("d2".includes(digit));

/** What `count` makes of the digits, in the order of the sites, over and over. */
export function fillPattern(pattern: string, lattice: Geometry, count = particlesIn): Uint8Array {
  const cell = cellOf(pattern);
  return new Uint8Array(siteCount(lattice)).map((_, site) => count(cell[site % cell.length]));
}
