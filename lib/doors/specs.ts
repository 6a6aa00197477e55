/** Specs as the command and the server meet them: as flags, as files and as a schema. */
import type * as schemas from "../spec/json_schema.ts";

export {
  keysFromFlags,
  overrideSpec,
  pathsFromFlags,
  SPEC_FLAGS,
  sweepFromFlags,
  sweptKeyNamed,
} from "../spec/flags.ts";
export type { JsonSchema } from "../spec/json_schema.ts";
export { specSchema, type StudyInput } from "../spec/schema.ts";
export type { Study } from "../spec/study.ts";

/** The keys as a form shows them. */
export async function formFields(): Promise<object[]> {
  return (await import("../spec/form_fields.ts")).formFields();
}

/** The converter to JSON Schema, which loads on use. */
export function jsonSchemas(): Promise<typeof schemas> {
  return import("../spec/json_schema.ts");
}
