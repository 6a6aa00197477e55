import { toJsonSchema } from "npm:@valibot/to-json-schema@^1.8.1";
import { TERM_PATH } from "../input/terms.ts";
import type { v } from "../input/validate.ts";
import { specSchema } from "./schema.ts";

export type JsonSchema = Record<string, unknown> & { properties?: Record<string, unknown>; required?: string[] };

export function jsonSchemaOf(schema: v.GenericSchema): JsonSchema {
  const found = toJsonSchema(schema, { typeMode: "input" }) as JsonSchema;
  // `validate` takes the paths of terms too, which no list of names can hold.
  const { terms, sweep } = (found.properties ?? {}) as Record<string, JsonSchema | undefined>;
  if (terms) found.patternProperties = { "^terms\\.[^.]+\\.[^.]+$": { description: "one part of a term" } };
  if (terms && sweep) {
    sweep.patternProperties = { [TERM_PATH.source]: sweep.properties!.tilt, "^terms$": { type: "object" } };
  }
  return found;
}

/** The JSON Schema of a spec file. The rules that compare the values of two keys are checked by lbit alone. */
export function specJsonSchema(): JsonSchema {
  const swept = (key: string): object => ({
    required: ["sweep"],
    properties: { sweep: { type: "object", required: [key] } },
  });
  const schema = jsonSchemaOf(specSchema);
  const initial = schema.properties!.initial as { anyOf: object[] };
  initial.anyOf.push({ type: "integer", minimum: 0, description: "only in YAML: 0s and 1s without quotes" });
  return {
    title: "lbit spec",
    ...schema,
    properties: { ...schema.properties, $schema: { type: "string", description: "where an editor finds this schema" } },
    allOf: [
      { anyOf: [{ required: ["size"] }, swept("size")] },
      { anyOf: [{ required: ["disorder"] }, { required: ["fields"] }, swept("disorder"), { required: ["terms"] }] },
    ],
  };
}
