#!/usr/bin/env -S deno run -A
/** The `lbit` command. Exit status: 0 done, 2 bad input, 1 any other failure. */
import { InputError, invalid, messageOf, show, suggest, VERSION } from "../lib/doors/basics.ts";
import { parseArguments } from "./arguments.ts";
import { commandNamed, COMMANDS } from "./commands.ts";
import { exitAtUsr1, outliveTerminal, stopWithLauncher } from "./signals.ts";
import { print, takeEnvironment, tell, tellsJson } from "./terminal.ts";

const help = (): Promise<typeof import("./help.ts")> => import("./help.ts");

async function main([name, ...rest]: string[]): Promise<void> {
  if (name === "help" && rest.length > 0) return main([rest[0], "--help"]);
  if (name === undefined || ["help", "--help", "-h"].includes(name)) return print([(await help()).mainHelp()]);
  if (name === "--version") return print([`lbit ${VERSION}\n`]);
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new InputError(
      "command",
      `unknown command ${show(name)}. ${suggest(name, Object.keys(COMMANDS))} See lbit --help.`,
    );
  }
  const command = await commandNamed(name);
  const own = rest.includes("--") ? rest.slice(0, rest.indexOf("--")) : rest;
  if (own.includes("--help") || own.includes("-h")) return print([(await help()).commandHelp(name, command)]);
  if (own.includes("--version")) return main(["--version"]);
  const parsed = parseArguments(rest, command);
  await (await command.load()).default(parsed);
}

/** A program that must start lbit through cmd.exe gives the arguments as JSON, where that shell cannot parse them anew. */
function allArguments(): string[] {
  const text = takeEnvironment("LBIT_ARGUMENTS");
  if (text === undefined) return Deno.args;
  try {
    const more = JSON.parse(text);
    if (Array.isArray(more) && more.every((word) => typeof word === "string")) return [...Deno.args, ...more];
  } catch { /* It is refused below. */ }
  throw invalid("LBIT_ARGUMENTS", "a list of strings in JSON", text);
}

try {
  exitAtUsr1();
  outliveTerminal();
  stopWithLauncher();
  await main(allArguments());
} catch (error) {
  // A closed pipe means that the reader has what it wanted.
  if (error instanceof Deno.errors.BrokenPipe) Deno.exit(0);
  const key = error instanceof InputError ? error.key : undefined;
  tell(tellsJson() ? JSON.stringify({ error: messageOf(error), key }) : `lbit: ${messageOf(error)}`);
  Deno.exit(error instanceof InputError ? 2 : 1);
}
