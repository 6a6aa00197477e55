/** The keys as a form shows them. A field holds the text that its flag would, so a form reads as a command line. */
import { flagName } from "./flags.ts";
import { jsonSchemaOf } from "./json_schema.ts";
import { KEY_NAMES, KEYS } from "./keys.ts";
import { isRead } from "./readers.ts";

export interface FormField {
  name: string;
  flag: string;
  help: string;
  /** `json` stands for a flag that names a file, and `choices` for any number of the names. `terms` has lines. */
  kind: "number" | "text" | "json" | "choice" | "choices" | "terms";
  names?: string[];
  sweepable: boolean;
  /** What stands between the values of a sweep in its text. */
  separator: string;
  /** What joins a list in its text. */
  joint: string;
  partOf?: [whole: string, entry: string];
  /** The default, where it is one number or word. */
  usual?: string;
  /** Whether a spec with the default model, method and observable reads it. */
  isUsuallyRead: boolean;
}

export function formFields(): FormField[] {
  return KEY_NAMES.flatMap((name): FormField[] => {
    const { schema, flag, sweepable = false, joint = ",", partOf, hasCommas } = KEYS[name];
    if (!flag) return [];
    const { type, enum: names, items, description } = jsonSchemaOf(schema) as {
      type?: string;
      enum?: string[];
      items?: { enum?: string[] };
      description: string;
    };
    const field = {
      name,
      flag: flagName(name),
      help: flag.help,
      sweepable,
      separator: hasCommas ? ";" : ",",
      joint,
      partOf,
      usual: ["number", "string"].includes(typeof KEYS[name].default) ? String(KEYS[name].default) : undefined,
      isUsuallyRead: isRead(name, {}),
    };
    if (!flag.parse) return [{ ...field, kind: "json", help: `as JSON: ${description}` }];
    if (name === "terms") {
      const help =
        "the terms of a spin Hamiltonian, one to a line, such as kick:X,strength=1.5; a line kick.strength=1.4,1.5 sweeps it";
      return [{ ...field, kind: "terms", help }];
    }
    if (names) return [{ ...field, kind: "choice", names }];
    if (items?.enum) return [{ ...field, kind: "choices", names: items.enum }];
    return [{ ...field, kind: type === "number" || type === "integer" ? "number" : "text" }];
  });
}
