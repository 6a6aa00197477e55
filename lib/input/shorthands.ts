/** What a spec may hold in place of a list. Each is read as the text of its flag, by a parser of `values.ts`. */
import { MOST_ON_SITE } from "../model/states/pattern.ts";
import { between, listOf, matching, v, wholeBetween } from "./validate.ts";
import { MOST_INDICES } from "./values.ts";

/** `12` or `"20x10"`. */
export const shortLengths = v.union([wholeBetween(1, MOST_INDICES), matching(/^\d+([eE]\d)?([xX×]\d+)*$/)]);

/** `10`, `"0,1,10"` or `"log:1:1e8:9"`. */
export const shortTimes = v.union([between(0, 1e30), matching(/^((log|linear):)?[-+−\d.eE,:\s]+$/)]);

const ranges = v.union([wholeBetween(0, MOST_INDICES), matching(/^[\d,:\s]+$/)]);

/** `7`, `"0:4,7"` or `["0:4", 7]`. */
export const shortIndices = v.union([ranges, listOf(ranges, MOST_INDICES)]);

/** Those, or `"true,true,false"`. */
export const shortSites = v.union([
  ...shortIndices.options,
  matching(/^(true|false|True|False)( *, *(true|false|True|False))*$/),
]);

const occupation = v.union([wholeBetween(0, MOST_ON_SITE), v.boolean(), matching(/^(\d+|[ud])$/)]);

/** `[1, 0, 1, 0]`, `["u", "d", 0, 2]` or `"1,0,1,0"`. A list of one number must be one digit, or it would pass for several. */
export const shortOccupations = v.union([
  v.pipe(listOf(occupation, MOST_INDICES), v.minLength(2)),
  listOf(v.union([wholeBetween(0, 9), v.picklist(["u", "d"])]), 1),
  matching(/^(repeat:)?(\d+|[ud])( *, *(\d+|[ud]))+$/),
]);
