/** The page of the keys of a spec. */
import { v } from "../../lib/input/validate.ts";
import { flagName } from "../../lib/spec/flags.ts";
import { KEY_NAMES, type KeyName, KEYS } from "../../lib/spec/keys.ts";
import { partsOf } from "../../lib/spec/named.ts";
import { whenRead } from "../../lib/spec/readers.ts";
import { code, page, sentence } from "./markdown.ts";

/** The table of keys is divided into sections. Each begins at a key, and ends where the next begins. */
const SECTIONS: Partial<Record<KeyName, [title: string, introduction: string]>> = {
  size: ["The lattice and the Hamiltonian", "[Models](../guides/models.md) has the Hamiltonians, with examples."],
  terms: ["Spin terms and circuits", "[Any spin model](../guides/spins.md) explains how to write these."],
  bonds: ["Graphs and long-range couplings", "[Models](../guides/models.md#any-graph) has examples."],
  drive: ["Drives and baths", "[Drives and baths](../guides/drive-and-bath.md) has their equations."],
  initial: ["The initial state", "[Models](../guides/models.md#initial-states) defines each named state."],
  times: ["What to measure", "[Observables](observables.md) defines each observable."],
  method: ["The method", "[Choosing a method](../guides/choosing.md) says which one to take."],
  realizations: ["The disorder average", "[Averages](../guides/averages.md) explains how to reach a given error."],
};

/** A help text is a meaning, and may end with its default or its need in brackets. */
function readHelp(help: string): { meaning: string; usual?: string } {
  const [, meaning, usual, need] = /^(.*?)(?: \((?:default:? (.*)|(required.*))\))?$/.exec(help)!;
  return { meaning, usual: usual ?? (need && `none; it is ${need}`) };
}

function entryOf(name: KeyName): string[] {
  const { flag, schema, sweepable } = KEYS[name];
  const { meaning, usual } = readHelp(flag?.help ?? `one object in place of ${partsOf(name).map(code).join(" and ")}`);
  const facts = {
    "Value": v.getDescription(schema),
    "Default": usual,
    "Flag": flag && code(`--${flagName(name)} ${flag.value}`) + (flag.short ? `, or ${code(`-${flag.short}`)}` : ""),
    "It counts only if": whenRead(name),
  };
  const lines = Object.entries(facts).filter(([, text]) => text).map(([title, text]) =>
    `- ${title}${title.endsWith(" if") ? "" : ":"} ${text}${text!.endsWith(".") ? "" : "."}`
  );
  return [`### ${code(name)}`, sentence(meaning), [...lines, ...sweepable ? ["- It can be swept."] : []].join("\n")];
}

export function keysPage(): string {
  return page(
    "Keys",
    "lib/spec/keys.ts",
    "A _spec_ describes one calculation by the keys below. They have the same names in a spec file, in Python, in " +
      "TypeScript and on the server. On the command line each is a flag. [Specs and results](spec.md) has the shorter " +
      "ways to write their values.",
    "One more key, `sweep`, gives a list of values for some of the others, and runs every combination of them. " +
      "[A study](../guides/study.md) explains it.",
    ...KEY_NAMES.flatMap((name) => {
      const section = SECTIONS[name];
      return [...section ? [`## ${section[0]}`, section[1]] : [], ...entryOf(name)];
    }),
  );
}
