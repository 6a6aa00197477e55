import { toJsonSchema } from "npm:@valibot/to-json-schema@^1.8.1";
import type { v } from "../input/validate.ts";
import { specSchema } from "./schema.ts";

export type JsonSchema = Record<string, unknown> & { properties?: Record<string, unknown>; required?: string[] };

export function jsonSchemaOf(schema: v.GenericSchema): JsonSchema {
  return toJsonSchema(schema, { typeMode: "input" }) as JsonSchema;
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
      { anyOf: [{ required: ["disorder"] }, { required: ["fields"] }, swept("disorder")] },
    ],
  };
}
