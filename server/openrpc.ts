import { type JsonSchema, jsonSchemaOf } from "../lib/spec/json_schema.ts";
import type { v } from "../lib/spec/validate.ts";
import { VERSION } from "../lib/version.ts";

function embedded(schema: v.GenericSchema): JsonSchema {
  const { $schema: _, ...rest } = jsonSchemaOf(schema);
  return rest;
}

export function openRpcDocument(
  methods: Record<string, { summary: string; params: v.GenericSchema; result: v.GenericSchema }>,
): object {
  return {
    openrpc: "1.3.2",
    info: {
      title: "lbit",
      version: VERSION,
      description: "Quench dynamics of strongly disordered, weakly interacting fermions.",
    },
    methods: Object.entries(methods).map(([name, { summary, params, result }]) => {
      const { properties = {}, required = [] } = embedded(params);
      return {
        name,
        summary,
        paramStructure: "by-name",
        params: Object.entries(properties).map(([key, schema]) => ({
          name: key,
          required: required.includes(key),
          schema,
        })),
        result: { name: "result", schema: embedded(result) },
      };
    }),
  };
}
