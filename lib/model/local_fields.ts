/** What explicit fields look like from site to site. Their overall spread says little: a trap or one deep site sets it. */
import { coordinate } from "../lattice/box.ts";
import { isEnsemble, type ModelParameters } from "./parameters.ts";

/** How many of some cases were looked at, and how many had a property. */
export interface Share {
  cases: number;
  found: number;
}

export interface LocalFields {
  /** The bonds whose ends differ by less than the step that was asked about. */
  flat: Share;
  /** The longest run of such bonds along x. */
  longestFlat: number;
  /** The sites between two larger steps that are nearly equal, as on a ramp. */
  even: Share;
  /** The sites whose field returns a few sites on along x, for the distance at which most do. */
  repeating: Share;
}

/** Enough to judge by, and quick. */
const MOST_VALUES = 2e5;
const LONGEST_PERIOD = 8;
/** Two steps are nearly equal if they differ by less than this share of one. */
const EVEN_WITHIN = 0.2;
/** A field returns if it comes within this share of the step. */
const RETURN_WITHIN = 0.1;

function count(share: Share, isFound: boolean): void {
  share.cases++;
  if (isFound) share.found++;
}

/** Tilt and background are included. Bonds across a periodic boundary are not, and a list of bonds has only flat ones. */
export function localFields({ fields, background, bonds, size, tilt }: ModelParameters, step: number): LocalFields {
  const rows = isEnsemble(fields) ? fields.slice(0, Math.ceil(MOST_VALUES / fields[0].length)) : [fields!];
  const [flat, even, ...periods] = Array.from({ length: LONGEST_PERIOD + 1 }, (): Share => ({ cases: 0, found: 0 }));
  const along = Math.max(0, size.findIndex((length) => length > 1));
  let longestFlat = 0;
  for (const row of rows) {
    const level = (site: number): number => row[site] + tilt * (site % size[0]) + (background?.[site] ?? 0);
    for (const [i, j] of bonds?.slice(0, MOST_VALUES) ?? []) count(flat, Math.abs(level(i) - level(j)) < step);
    for (let site = 0, run = 0; !bonds && site < Math.min(row.length, MOST_VALUES); site++) {
      for (let axis = 0, stride = 1; axis < size.length; stride *= size[axis++]) {
        const room = size[axis] - 1 - coordinate(size, site, axis);
        const rise = (from: number, by: number): number => level(site + by * stride) - level(site + from * stride);
        const isFlat = room > 0 && Math.abs(rise(0, 1)) < step;
        if (room > 0) count(flat, isFlat);
        if (axis !== along) continue;
        run = isFlat ? run + 1 : 0;
        longestFlat = Math.max(longestFlat, run);
        if (room > 1) count(even, !isFlat && Math.abs(rise(1, 2) - rise(0, 1)) < EVEN_WITHIN * Math.abs(rise(0, 1)));
        for (let period = 2; period <= Math.min(room, LONGEST_PERIOD); period++) {
          count(periods[period - 2], Math.abs(rise(0, period)) < RETURN_WITHIN * step);
        }
      }
    }
  }
  return { flat, longestFlat, even, repeating: periods.reduce((a, b) => b.found > a.found ? b : a) };
}
