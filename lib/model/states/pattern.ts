/**
 * An initial state that is written out: a digit for each site, or `repeat:` and those of a cell. Where a site has more
 * than 9 bosons, the numbers have commas between them.
 */
import { siteCount } from "../../lattice/box.ts";
import type { Geometry } from "../../lattice/geometry.ts";
import type { Configuration } from "../../system/state.ts";
import { siteTypeOf } from "../models/table.ts";
import type { InitialState } from "./initial_state.ts";

export const REPEAT = "repeat:";
export const PATTERN = new RegExp(`^(${REPEAT})?([0-9ud]+|(?=.*[0-9][0-9])[0-9ud]+(,[0-9ud]+)+)$`);
/** An occupation is held in a byte. */
export const MOST_ON_SITE = 255;

/** What stands on each site of the cell. */
export function cellOf(pattern: string): string[] {
  return pattern.replace(REPEAT, "").split(pattern.includes(",") ? "," : "");
}

/** Whether a cell fills each row, or is whole rows that fill the lattice. Any other would be cut short or sheared. */
export function tiles({ length }: string[], { size }: Geometry): boolean {
  return size[0] % length === 0 || (length % size[0] === 0 && siteCount({ size }) % length === 0);
}

/** A digit is the number of particles on its site, and u and d are one with spin up or down. */
export const particlesIn = (digit: string): number => "ud".includes(digit) ? 1 : Number(digit);
const downSpinsIn = (digit: string): number => Number("d2".includes(digit));

/** The digits of `initial`, in the order of the sites, over and over. */
export const writtenState: InitialState = {
  kind: "configuration",
  draw(parameters) {
    const cell = cellOf(parameters.initial);
    const filled = (count: (digit: string) => number): Uint8Array =>
      new Uint8Array(siteCount(parameters)).map((_, site) => count(cell[site % cell.length]));
    const down = siteTypeOf(parameters).isSpinful ? filled(downSpinsIn) : undefined;
    return { kind: "configuration", occupation: filled(particlesIn), down };
  },
};

/** A configuration, written out as the key `initial` takes it. */
export function patternOf({ occupation, down }: Configuration): string {
  const items = Array.from(occupation, (count, site) => down && count === 1 ? "ud"[down[site]] : String(count));
  return items.join(occupation.some((count) => count > 9) ? "," : "");
}
