/** The spec of a command: its file, overridden by its flags. */
import { InputError, invalid, validate } from "../lib/doors/basics.ts";
import {
  keysFromFlags,
  overrideSpec,
  pathsFromFlags,
  specSchema,
  type StudyInput,
  sweepFromFlags,
} from "../lib/doors/specs.ts";
import type { Arguments } from "./arguments.ts";
import { tell } from "./terminal.ts";

const note = (text: string): void => tell(`note: ${text}`);

/** A key whose flag names a file. */
interface FileKey {
  /** Why it cannot be read without the size. */
  reason: string;
  read(path: string, size: number[]): Promise<unknown>;
}

const siteFile = (key: "background" | "weights"): FileKey => ({
  reason: "it tells the numbers of the sites from an index beside them",
  read: async (path, size) => (await import("./files/fields_file.ts")).readSiteFile(path, size, key),
});

const FILE_KEYS: Record<string, FileKey> = {
  fields: {
    reason: "a table may be one lattice or have a realisation in each row",
    read: async (path, size) => (await import("./files/fields_file.ts")).readFieldsFile(path, size, note),
  },
  background: siteFile("background"),
  weights: siteFile("weights"),
  bonds: {
    reason: "it gives the sites and their coordinates",
    read: async (path, size) => (await import("./files/bonds_file.ts")).readBondsFile(path, size, note),
  },
};

export async function readSpec(args: Arguments): Promise<StudyInput> {
  const [path] = args.operands;
  const swept = sweepFromFlags(args.all("sweep"));
  const flags = { ...keysFromFlags((flag) => args.all(flag)), ...pathsFromFlags(args.values) };
  const given = Object.keys(FILE_KEYS).filter((key) => args.text(key) !== undefined);
  const [piped, second] = [...path === "-" ? ["the spec"] : [], ...given.filter((key) => args.text(key) === "-")];
  if (second) throw invalid(second, `a file when ${piped} is on standard input`, "-");
  const file = path === undefined ? {} : await (await import("./files/spec_file.ts")).readSpecFile(path);
  for (const key of given) {
    const { size } = validate(specSchema, { size: flags.size ?? file.size }, "spec");
    if (!size) throw new InputError("size", `size (--size) is required with --${key}, since ${FILE_KEYS[key].reason}`);
    flags[key] = await FILE_KEYS[key].read(args.text(key)!, size);
  }
  return overrideSpec(file, flags, swept);
}
