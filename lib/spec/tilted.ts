/** Tilted spins as a value of the key `initial`. */
import { between, listOf, matching, v } from "../input/validate.ts";
import { json, occupations, type Parser } from "../input/values.ts";
import { MOST_SITES, siteCount } from "../lattice/box.ts";
import type { Geometry } from "../lattice/geometry.ts";
import { anglesIn, tiltedText } from "../model/states/tilted.ts";
import { InputError, invalid } from "../support/errors.ts";

const MOST_ANGLE = 1e3;
const angle = between(-MOST_ANGLE, MOST_ANGLE);
const angles = v.union([angle, listOf(angle, MOST_SITES)]);
const anglesSchema = v.strictObject({ theta: angles, phi: v.optional(angles) });

/** `{theta, phi}`, or its JSON. */
export const shortTilted = [anglesSchema, matching(/^\s*\{/)];

/** The text of the flag `--initial`. */
export const initialState: Parser<string> = (given, key) => {
  if (!/^\s*\{/.test(given)) return occupations(given, key);
  const found = v.safeParse(anglesSchema, json(given, key));
  if (!found.success) throw invalid(key, "{theta, phi}, each an angle or a list with one for each site", given);
  return tiltedText([found.output.theta].flat(), [found.output.phi ?? 0].flat());
};

export function resolveTilted(initial: string, lattice: Geometry): string {
  const lists = anglesIn(initial);
  if (lists.length > 2 || !lists.flat().every((angle) => Math.abs(angle) <= MOST_ANGLE)) {
    throw invalid(
      "initial",
      `tilted:THETA or tilted:THETA:PHI, with angles in radians of at most ${MOST_ANGLE}`,
      initial,
    );
  }
  const sites = siteCount(lattice);
  const odd = lists.findIndex(({ length }) => length !== 1 && length !== sites);
  if (odd < 0) return tiltedText(lists[0], lists[1]);
  const requirement = `one ${odd === 0 ? "theta" : "phi"} for all sites, or one for each of the ${sites}`;
  throw new InputError("initial", `initial must have ${requirement}; got ${lists[odd].length}`);
}
