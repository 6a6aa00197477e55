/** What each released version gave through each door, as that version recorded it. */
import { assert, assertClose } from "./assert.ts";
import { ROOT } from "./process.ts";

const FOLDER = `${ROOT}tests/fixtures/released`;
/** The records were made at a tolerance of 1e-10 or less. */
const BOUND = 1e-9;

export const RELEASES = [...Deno.readDirSync(FOLDER)].filter(({ isDirectory }) => isDirectory).map(({ name }) => ({
  version: name,
  directory: `${FOLDER}/${name}`,
  ...JSON.parse(Deno.readTextFileSync(`${FOLDER}/${name}.json`)),
}));

/** That a result has all that a recorded one had. It may have more. */
export function assertKept(now, then, path = "the result", bound = BOUND) {
  if (typeof then === "number") return assertClose(now, then, bound, path);
  if (typeof then !== "object" || then === null) return assert.equal(now, then, path);
  if (Array.isArray(then)) assert.equal(now.length, then.length, path);
  for (const key of Object.keys(then).filter((key) => !["version", "warnings", "explanation"].includes(key))) {
    assertKept(now[key], then[key], `${path}.${key}`, bound);
  }
}
