import { specJsonSchema } from "../../lib/spec/json_schema.ts";
import { print } from "../terminal.ts";

export default function schemaCommand(): void {
  print([JSON.stringify(specJsonSchema(), null, 2), "\n"]);
}
