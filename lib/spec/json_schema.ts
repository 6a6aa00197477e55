import { toJsonSchema } from "npm:@valibot/to-json-schema@^1.8.1";
import type { v } from "../input/validate.ts";
import { specSchema } from "./schema.ts";

export type JsonSchema = Record<string, unknown> & { properties?: Record<string, unknown>; required?: string[] };

export function jsonSchemaOf(schema: v.GenericSchema): JsonSchema {
  return toJsonSchema(schema) as JsonSchema;
}

/** The JSON Schema of a spec. The rules that compare the values of two keys are checked by lbit alone. */
export function specJsonSchema(): JsonSchema {
  const swept = (key: string): object => ({
    required: ["sweep"],
    properties: { sweep: { type: "object", required: [key] } },
  });
  return {
    title: "lbit spec",
    ...jsonSchemaOf(specSchema),
    allOf: [
      { anyOf: [{ required: ["size"] }, swept("size")] },
      { anyOf: [{ required: ["disorder"] }, { required: ["fields"] }, swept("disorder")] },
    ],
  };
}
