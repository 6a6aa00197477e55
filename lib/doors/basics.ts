/** What any file of the command or the server may need: errors, checks of input, and safe writes. It loads no solver. */
export { must, v, validate } from "../input/validate.ts";
export { commaList, ends, indices, number, text } from "../input/values.ts";
export { writeAll, writeAtomically } from "../store/write.ts";
export { alternatives, InputError, invalid, messageOf, show } from "../support/errors.ts";
export { isRecord } from "../support/records.ts";
export { closestName, nearestName, suggest } from "../support/suggest.ts";
export { IDLE } from "../support/tasks.ts";
export { VERSION } from "../version.ts";
