/** The spec of a command: its file, overridden by its flags. */
import { InputError, invalid, validate } from "../lib/doors/basics.ts";
import { keysFromFlags, overrideSpec, specSchema, type StudyInput, sweepFromFlags } from "../lib/doors/specs.ts";
import type { Arguments } from "./arguments.ts";
import { tell } from "./terminal.ts";

export async function readSpec(args: Arguments): Promise<StudyInput> {
  const [path] = args.operands;
  const fieldsPath = args.text("fields");
  const swept = sweepFromFlags(args.all("sweep"));
  const flags = keysFromFlags((flag) => args.all(flag));
  if (path === "-" && fieldsPath === "-") throw invalid("fields", "a file when the spec is on standard input", "-");
  const file = path === undefined ? {} : await (await import("./files/spec_file.ts")).readSpecFile(path);
  if (fieldsPath !== undefined) {
    const { size } = validate(specSchema, { size: flags.size ?? file.size }, "spec");
    if (!size) {
      const reason = "since a table may be one lattice or have a realisation in each row";
      throw new InputError("size", `size (--size) is required with --fields, ${reason}`);
    }
    const { readFieldsFile } = await import("./files/fields_file.ts");
    flags.fields = await readFieldsFile(fieldsPath, size, (text) => tell(`note: ${text}`));
  }
  return overrideSpec(file, flags, swept);
}
