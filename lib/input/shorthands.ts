/** What a spec may hold in place of a list. Each is read as the text of its flag, by a parser of `values.ts`. */
import { between, listOf, matching, v, wholeBetween } from "./validate.ts";
import { MOST_INDICES } from "./values.ts";

/** `12` or `"20x10"`. */
export const shortLengths = v.union([wholeBetween(1, MOST_INDICES), matching(/^\d+([eE]\d)?([xX×]\d+)*$/)]);

/** `10`, `"0,1,10"` or `"log:1:1e8:9"`. */
export const shortTimes = v.union([between(0, 1e30), matching(/^((log|linear):)?[-+−\d.eE,:\s]+$/)]);

const ranges = v.union([wholeBetween(0, MOST_INDICES), matching(/^[\d,:\s]+$/)]);

/** `7`, `"0:4,7"` or `["0:4", 7]`. */
export const shortIndices = v.union([ranges, listOf(ranges, MOST_INDICES)]);

/** `[1, 0, 1, 0]` or `"1,0,1,0"`. */
export const shortOccupations = v.union([listOf(wholeBetween(0, 9), MOST_INDICES), matching(/^[\dud]( *, *[\dud])+$/)]);
