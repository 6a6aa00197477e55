import { type Command, COMMANDS } from "./commands.ts";

/** Two columns, the second wrapped at 120 characters. */
function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([name]) => name.length)) + 2;
  const pieces = new RegExp(`\\S.{0,${116 - width}}(?= |$)`, "g");
  return rows.map(([name, help]) =>
    `  ${name.padEnd(width)}${help.match(pieces)!.join(`\n${" ".repeat(width + 2)}`)}\n`
  ).join("");
}

const examples = (lines: string[]): string => `Examples:\n${lines.map((line) => `  lbit ${line}\n`).join("")}`;

export function mainHelp(): string {
  return [
    "lbit: quench dynamics of strongly disordered, interacting fermions and spins\n",
    "Usage: lbit COMMAND [flags]    (lbit COMMAND --help lists them; lbit --version)\n",
    `Commands:\n${columns(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]))}`,
    examples([...COMMANDS.run.examples, ...COMMANDS.compare.examples]),
  ].join("\n");
}

export function commandHelp(name: string, command: Command): string {
  const flags = Object.entries(command.flags).map(([flag, { short, alias, value, help }]): [string, string] => [
    `${short ? `-${short}, ` : ""}--${flag}${value ? ` ${value}` : ""}`,
    alias ? `${help}; also --${alias}` : help,
  ]);
  const file = command.usage.includes("SPEC_FILE")
    ? "A spec file is JSON, TOML, YAML or an earlier result; - reads standard input. Flags override it.\n"
    : "";
  return [
    `${command.summary}.\n`,
    `Usage: lbit ${name} ${command.usage}\n${file}`,
    ...(flags.length > 0 ? [`Flags:\n${columns(flags)}`] : []),
    examples(command.examples),
  ].join("\n");
}
