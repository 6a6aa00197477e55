import { jsonSchemas } from "../../lib/doors/specs.ts";
import { print } from "../terminal.ts";

export default async function schemaCommand(): Promise<void> {
  const { specJsonSchema } = await jsonSchemas();
  print([JSON.stringify(specJsonSchema(), null, 2), "\n"]);
}
