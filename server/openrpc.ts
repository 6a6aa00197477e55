import { type v, VERSION } from "../lib/doors/basics.ts";
import { type JsonSchema, jsonSchemas } from "../lib/doors/specs.ts";

export async function openRpcDocument(
  methods: Record<string, { summary: string; params: v.GenericSchema; result: v.GenericSchema }>,
): Promise<object> {
  const { jsonSchemaOf } = await jsonSchemas();
  const embedded = (schema: v.GenericSchema): JsonSchema => {
    const { $schema: _, ...rest } = jsonSchemaOf(schema);
    return rest;
  };
  return {
    openrpc: "1.3.2",
    info: {
      title: "lbit",
      version: VERSION,
      description: "Quench dynamics of strongly disordered, interacting fermions and spins.",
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
