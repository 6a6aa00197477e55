/** The page of the commands and their flags. */
import type { Flag } from "../../cli/arguments.ts";
import { COMMANDS } from "../../cli/commands.ts";
import { SPEC_FLAGS } from "../../lib/doors/specs.ts";
import { code, page, sentence, table } from "./markdown.ts";

function rowOf([name, { value, short, help }]: [string, Flag]): string[] {
  return [code(`${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`), help];
}

function entryOf([name, { summary, usage, flags }]: [string, typeof COMMANDS[string]]): string[] {
  const all = Object.entries(flags(SPEC_FLAGS));
  const takesSpec = all.some(([flag]) => flag === "size");
  const own = takesSpec ? all.filter(([flag, meaning]) => SPEC_FLAGS[flag] !== meaning) : all;
  return [
    `## ${code(name)}`,
    `    lbit ${name} ${usage}`.trimEnd(),
    sentence(summary) + (takesSpec ? " It takes the flag of every [key](keys.md), and these." : ""),
    ...own.length > 0 ? [table([["flag", "meaning"], ...own.map(rowOf)])] : [],
  ];
}

export function commandsPage(): string {
  return page(
    "Commands",
    "cli/commands.ts",
    "`lbit COMMAND --help` prints the flags of a command, with examples. A spec file is JSON, TOML, YAML or an earlier " +
      "result, and `-` reads it from standard input. A flag overrides the key of the file.",
    ...Object.entries(COMMANDS).flatMap(entryOf),
  );
}
