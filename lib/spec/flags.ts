/** The keys of a spec as text: their flags, and how flags override a spec file. */
import type { KeyFlag } from "../input/key.ts";
import { inTerm, isTermPath, termPart, withFlatPaths } from "../input/terms.ts";
import { invalid } from "../support/errors.ts";
import { isRecord } from "../support/records.ts";
import { KEY_NAMES, type KeyName, KEYS, type Swept, SWEPT_KEYS } from "./keys.ts";
import { RANGE, rangeOf } from "./ranges.ts";
import { orphanedKeys } from "./resolve.ts";

type Written = Record<string, unknown>;

export function flagName(key: KeyName): string {
  return KEYS[key].flag?.name ?? key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** The flag of each key, by its name. */
export const SPEC_FLAGS: Record<string, KeyFlag> = Object.fromEntries(
  KEY_NAMES.flatMap((key) => KEYS[key].flag ? [[flagName(key), KEYS[key].flag]] : []),
);

/** The keys that some flags set, but for those that name a file. `given` lists the texts given to a flag. */
export function keysFromFlags(given: (flag: string) => string[]): Written {
  const keys: Written = {};
  for (const key of KEY_NAMES) {
    const { parse, adds } = KEYS[key].flag ?? {};
    const texts = parse ? given(flagName(key)) : [];
    if (parse && texts.length > 0) keys[key] = parse(adds ? texts.join() : texts.at(-1)!, key);
  }
  return keys;
}

/** The parts of terms that flags such as `--terms.kick.strength` set, by their paths. */
export function pathsFromFlags(given: Iterable<[flag: string, texts: string[]]>): Written {
  return Object.fromEntries(
    [...given].filter(([flag]) => flag.startsWith("terms.")).map(([path, texts]) => {
      const [, name, part] = path.split(".");
      return [path, inTerm(name, () => termPart(part, texts.at(-1)!))];
    }),
  );
}

/** A key that can be swept, by its own name or by that of its flag. */
export function sweptKeyNamed(name: string): Swept | undefined {
  if (isTermPath(name)) return name;
  return SWEPT_KEYS.find((key) => [key, flagName(key), KEYS[key].flag!.short].includes(name));
}

/** The lists of a sweep from texts such as "disorder=4,6,8" or "disorder=linear:2:10:5". */
export function sweepFromFlags(texts: string[]): Written {
  const sweep: Written = {};
  for (const given of texts) {
    const [name, values] = given.split(/=(.*)/s);
    const key = sweptKeyNamed(name);
    if (!key || !values || key in sweep) {
      throw invalid(
        "sweep",
        `KEY=VALUE,VALUE,... once for each KEY, out of ${SWEPT_KEYS.join(", ")}, or a path such as terms.kick.strength`,
        given,
      );
    }
    const { flag, hasCommas } = KEYS[isTermPath(key) ? "tilt" : key];
    const items = values.split(hasCommas && values.includes(";") ? ";" : ",");
    sweep[key] = RANGE.test(values) ? rangeOf(values, "sweep") : items.map((item) => flag!.parse!(item.trim(), key));
  }
  return sweep;
}

/** A file's keys under those of flags and of a sweep. What only a value that they changed would read is dropped. */
export function overrideSpec(file: Written, flags: Written, swept: Written): Written {
  const kept = { ...file };
  const given = { ...flags, ...swept };
  const changed = KEY_NAMES.filter((key) => key in given && given[key] !== file[key]);
  for (const key of changed.flatMap((key) => KEYS[key].replaces ?? [])) delete kept[key];
  const orphaned: string[] = orphanedKeys({ ...kept, ...given }, changed);
  for (const key of orphaned) delete kept[key];
  const spec = { ...kept, ...flags };
  const lists = Object.entries(isRecord(file.sweep) ? withFlatPaths(file.sweep) : {}).filter(([key]) =>
    !(key in flags) && !orphaned.includes(key)
  );
  if (isRecord(file.sweep) || Object.keys(swept).length > 0) spec.sweep = { ...Object.fromEntries(lists), ...swept };
  return spec;
}
