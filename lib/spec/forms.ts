/** The keys whose values take several forms, or must fit the lattice. */
import { between, listOf, must, v, wholeBetween } from "../input/validate.ts";
import { dimensionOf, MOST_SITES, siteCount } from "../lattice/box.ts";
import type { Boundary, Geometry } from "../lattice/geometry.ts";
import { protocolOf } from "../model/build.ts";
import { MODELS, otherTermsOf } from "../model/models/table.ts";
import { isEnsemble, type ModelParameters } from "../model/parameters.ts";
import { cellOf, MOST_ON_SITE, particlesIn, PATTERN, REPEAT, tiles } from "../model/states/pattern.ts";
import { TILTED } from "../model/states/tilted.ts";
import type { TimeRange } from "../model/times.ts";
import { InputError, invalid, show } from "../support/errors.ts";
import { conservesParticles } from "../system/operator.ts";
import type { Protocol } from "../system/protocol.ts";
import { hasTwoStates } from "../system/site.ts";
import { resolveTilted } from "./tilted.ts";

const MOST_TIMES = 100_000;

export function resolveLattice({ size, boundary }: { size?: number[]; boundary?: Boundary | Boundary[] }): Geometry {
  if (size === undefined) {
    throw new InputError("size", "size is required, such as 48 or [20, 10] (--size 48, --size 20x10)");
  }
  if (siteCount({ size }) > MOST_SITES) throw invalid("size", `at most ${MOST_SITES} sites in all`, size);
  if (boundary === undefined) return { size, boundary: size.map((_, axis) => axis === 0 ? "periodic" : "open") };
  const list = [boundary].flat();
  if (list.length !== 1 && list.length !== size.length) {
    throw invalid("boundary", `one value, or one for each of the ${size.length} axes`, boundary);
  }
  return { size, boundary: size.map((_, axis) => list[axis] ?? list[0]) };
}

export function resolveFields(fields: number[] | number[][], lattice: Geometry): number[] | number[][] {
  const sites = siteCount(lattice);
  const rows = isEnsemble(fields) ? fields : [fields];
  const odd = rows.findIndex(({ length }) => length !== sites);
  if (odd < 0) return fields;
  const where = isEnsemble(fields) ? ` in realisation ${odd}` : "";
  const requirement = `one number for each of the ${sites} sites`;
  const isGrid = isEnsemble(fields) && rows.length * rows[odd].length === sites;
  const hint = isGrid
    ? ". A list of lists is an ensemble: give one lattice as one flat list, with x varying fastest."
    : "";
  throw new InputError("fields", `fields must have ${requirement}; got ${rows[odd].length} numbers${where}${hint}`);
}

/** The number of realisations that explicit fields list, if they are a list of them. */
export function listedRealizations({ fields }: { fields?: unknown }): number | undefined {
  return Array.isArray(fields) && Array.isArray(fields[0]) ? fields.length : undefined;
}

/** The most realisations that a `targetError` takes, unless the spec says otherwise. */
export const MOST_FOR_TARGET = 1e6;

export function usualRealizations(_: Geometry, input: { fields?: unknown; targetError?: unknown }): number {
  return listedRealizations(input) ?? (input.targetError === undefined ? 1 : MOST_FOR_TARGET);
}

export function resolveRealizations(count: number, _: Geometry, input: { fields?: unknown }): number {
  const listed = listedRealizations(input) ?? Infinity;
  if (count > listed) throw invalid("realizations", `at most ${listed}, the number that fields lists`, count);
  return count;
}

/** The length of the default window, by the dimension of the lattice. Each step down is for a costlier solution. */
const USUAL_LENGTHS = [[10, 3, 2], [8, 3, 2], [6, 2, 2], [4, 2, 2]];

const PROTOCOL_STEPS: Record<Protocol["kind"], number> = { isolated: 0, drive: 1, bath: 2, circuit: 1 };

/** More than two states on a site take two steps down, and terms that change the number of particles take one. */
export function usualWindow(lattice: Geometry, keys: Partial<ModelParameters>): number[] {
  const site = MODELS[keys.model ?? "fermions"].site(keys);
  const isMixing = keys.terms && !conservesParticles(otherTermsOf({ ...keys, ...lattice } as ModelParameters));
  const steps = (hasTwoStates(site) ? Number(isMixing ?? 0) : 2) + PROTOCOL_STEPS[protocolOf(keys).kind];
  const usual = USUAL_LENGTHS[Math.min(3, steps)][dimensionOf(lattice) - 1];
  return lattice.size.map((length) => length > 1 ? usual : 1);
}

export function resolveWindow(window: number[], { size }: Geometry): number[] {
  if (window.length === size.length) return window;
  throw invalid("window", `a length for each of the ${size.length} axes of size`, window);
}

/** Refuses an occupation of a written state that the model does not have. */
function checkCell(initial: string, { model = "fermions", maxOccupation = Infinity }: Partial<ModelParameters>): void {
  const cell = cellOf(initial);
  const digits = [...MODELS[model].digits];
  const at = (site: number): string => `${show(cell[site])} at place ${site} of ${show(initial.replace(REPEAT, ""))}`;
  const isAllowed = (item: string): boolean =>
    digits.includes(item) || (MODELS[model].site({}).statistics === "bosons" && /^[1-9]\d+$/.test(item));
  const foreign = cell.findIndex((item) => !isAllowed(item));
  if (foreign >= 0) {
    const list = `${digits.slice(0, -1).join(", ")} and ${digits.at(-1)}`;
    throw new InputError("initial", `initial must have only ${list} when model is "${model}"; got ${at(foreign)}`);
  }
  const crowded = cell.findIndex((item) => particlesIn(item) > Math.min(maxOccupation, MOST_ON_SITE));
  if (crowded >= 0) {
    const most = maxOccupation <= MOST_ON_SITE ? `maxOccupation = ${maxOccupation}` : MOST_ON_SITE;
    throw new InputError("initial", `initial must have at most ${most} on a site; got ${at(crowded)}`);
  }
}

export function resolveInitial(initial: string, lattice: Geometry, keys: Partial<ModelParameters>): string {
  if (initial.startsWith(TILTED)) return resolveTilted(initial, lattice);
  if (!PATTERN.test(initial)) return initial;
  checkCell(initial, keys);
  const sites = siteCount(lattice);
  const cell = cellOf(initial);
  if (cell.length === sites) return initial;
  const fits = tiles(cell, lattice);
  if (initial.startsWith(REPEAT)) {
    if (fits) return initial;
    const rows = lattice.size.length > 1 ? `, or whole rows that divide the ${sites} sites` : "";
    throw invalid("initial", `a cell whose length divides the ${lattice.size[0]} sites along x${rows}`, initial);
  }
  const requirement = `one digit for each of the ${sites} sites`;
  const hint = fits ? `. To repeat them, write ${show(REPEAT + initial)}.` : "";
  throw new InputError("initial", `initial must have ${requirement}; got ${cell.length}: ${show(initial)}${hint}`);
}

type GivenTimes = number[] | Omit<TimeRange, "spacing"> & Partial<TimeRange>;
const time = between(0, 1e30);

export const timesSchema: v.GenericSchema<GivenTimes> = must(
  `a list of times from 0 to 1e30, {from, to, count, spacing: "log" or "linear"} or "log:FROM:TO:COUNT", with at most ${MOST_TIMES} times`,
  v.union([
    listOf(time, MOST_TIMES),
    v.strictObject({
      from: time,
      to: time,
      count: wholeBetween(1, MOST_TIMES),
      spacing: v.optional(v.picklist(["log", "linear"])),
    }),
  ]),
);

export function resolveTimes(times: GivenTimes): number[] | TimeRange {
  if (Array.isArray(times)) return times;
  const { from, to, count, spacing = "log" } = times;
  if (spacing === "log" && Math.min(from, to) === 0) throw invalid("times", "above 0 when their spacing is log", times);
  if (count === 1 && from !== to) throw invalid("times", "at least 2 in count when from and to differ", times);
  return { from, to, count, spacing };
}
