/** The spec of a command: its file, overridden by its flags. */
import { specSchema, type StudyInput, SWEPT_KEYS, type SweptKey } from "../lib/spec/schema.ts";
import { isRecord, validate } from "../lib/spec/validate.ts";
import { InputError, invalid } from "../lib/support/errors.ts";
import type { Arguments } from "./arguments.ts";
import { parserOf, SPEC_FLAGS } from "./spec_flags.ts";
import { listOf } from "./values.ts";

type Keys = Record<string, unknown>;

/** A flag that changes one of these keys also drops the file's keys that depended on it. */
const DEPENDENTS: Record<string, string[]> = {
  fields: ["disorder", "potential", "waveNumber"],
  disorder: ["fields"],
  potential: ["waveNumber", "fields"],
  initial: ["filling"],
  model: ["hopping", "interaction", "exchange", "anisotropy"],
};
/** Given twice, these flags add to their list. */
const ADDITIVE = ["observe", "sites"];

function sweepOf(args: Arguments): Keys {
  const sweep: Keys = {};
  for (const given of args.all("sweep")) {
    const [name, values] = given.split(/=(.*)/s);
    const found = parserOf(name);
    if (!found || !SWEPT_KEYS.includes(found.key as SweptKey) || !values || found.key in sweep) {
      throw invalid("sweep", `KEY=VALUE,VALUE,... once for each KEY, out of ${SWEPT_KEYS.join(", ")}`, given);
    }
    sweep[found.key] = listOf(found.parse)(values, found.key);
  }
  return sweep;
}

export async function readSpec(args: Arguments): Promise<StudyInput> {
  const [path] = args.operands;
  const fieldsPath = args.text("fields");
  const flags: Keys = {};
  const swept = sweepOf(args);
  for (const [name, { key = name, parse }] of Object.entries(SPEC_FLAGS)) {
    if (args.has(name)) flags[key] = parse(ADDITIVE.includes(name) ? args.all(name).join() : args.text(name)!, key);
  }
  if (path === "-" && fieldsPath === "-") throw invalid("fields", "a file when the spec is on standard input", "-");
  const file: Keys = path === undefined ? {} : await (await import("./files/spec_file.ts")).readSpecFile(path);
  const changed: Keys = { ...flags, ...swept, ...(fieldsPath !== undefined && { fields: fieldsPath }) };
  for (const key of Object.keys(changed)) {
    const before = file[key] ?? (key === "model" ? "fermions" : undefined);
    if (changed[key] !== before) DEPENDENTS[key]?.forEach((dependent) => delete file[dependent]);
    if (isRecord(file.sweep) && !(key in swept)) delete file.sweep[key];
  }
  const spec: Keys = { ...file, ...flags };
  if (args.has("sweep")) spec.sweep = { ...(isRecord(file.sweep) ? file.sweep : {}), ...swept };
  if (fieldsPath === undefined) return spec;
  const { size } = validate(specSchema, { size: spec.size }, "spec");
  if (!size) throw new InputError("size", "size (--size) is required with --fields, to check the file's shape");
  return { ...spec, fields: await (await import("./files/fields_file.ts")).readFieldsFile(fieldsPath, size) };
}
