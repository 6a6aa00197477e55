/** The one place that knows the argument parser. */
import { parseArgs } from "node:util";
import { closestName, InputError, nearestName, show } from "../lib/doors/basics.ts";

export interface Flag {
  /** The name of its value in the help; absent for a switch. */
  value?: string;
  short?: string;
  /** Another name that it is taken by. */
  alias?: string;
  help: string;
}

export interface Syntax {
  flags: Record<string, Flag>;
  /** The most operands that it takes. */
  operands: number;
  /** Whether what follows `--` is passed on, instead of being operands. */
  passesOn?: boolean;
}

export class Arguments {
  readonly operands: string[] = [];
  readonly passedOn: string[] = [];
  readonly values = new Map<string, string[]>();

  has(flag: string): boolean {
    return this.values.has(flag);
  }

  all(flag: string): string[] {
    return this.values.get(flag) ?? [];
  }

  /** The value of a flag; the last if it was given twice. */
  text(flag: string): string | undefined {
    return this.all(flag).at(-1);
  }

  parsed<T>(flag: string, parse: (text: string, flag: string) => T): T | undefined {
    return this.has(flag) ? parse(this.text(flag)!, flag) : undefined;
  }
}

function unknownFlag(name: string, typed: string, flags: Syntax["flags"]): InputError {
  const spellings = Object.entries(flags).flatMap(([name, { short }]) =>
    short ? [`-${short}`, `--${name}`] : [`--${name}`]
  );
  const aliases = Object.values(flags).flatMap(({ alias }) => alias ? [`--${alias}`] : []);
  const slip = nearestName(typed, spellings) ?? nearestName(typed, aliases);
  const advice = spellings.length === 0
    ? "This command takes none."
    : slip
    ? `Did you mean "${slip}"?`
    : `The nearest is "${closestName(typed, spellings)}", and --help lists them all.`;
  return new InputError(name, `unknown flag ${show(typed)}. ${advice}`);
}

export function parseArguments(args: string[], { flags, operands, passesOn }: Syntax): Arguments {
  const aliases = new Map(Object.entries(flags).flatMap(([name, { alias }]) => alias ? [[alias, name]] : []));
  const options = Object.fromEntries([...Object.keys(flags), ...aliases.keys()].map((name) => {
    const { value, short } = flags[aliases.get(name) ?? name];
    return [name, { type: value ? "string" as const : "boolean" as const, ...(short && { short }) }];
  }));
  // Strict parsing would refuse `-V -0.3`, so the tokens are checked here.
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const parsed = new Arguments();
  let loose = parsed.operands;
  for (const token of tokens) {
    if (token.kind === "option-terminator") loose = passesOn ? parsed.passedOn : loose;
    else if (token.kind === "positional") loose.push(token.value);
    else {
      const { rawName } = token;
      const name = aliases.get(token.name) ?? token.name;
      const value = token.inlineValue && rawName.length === 2 ? token.value.replace(/^=/, "") : token.value;
      if (!Object.hasOwn(flags, name)) throw unknownFlag(name, rawName, flags);
      const wanted = flags[name].value;
      const missing = value === undefined || (!token.inlineValue && /^--[a-z]/.test(value));
      if (wanted && missing) throw new InputError(name, `${rawName} needs a value: --${name} ${wanted}`);
      if (!wanted && value !== undefined) throw new InputError(name, `${rawName} takes no value; got ${show(value)}`);
      parsed.values.set(name, [...parsed.all(name), value ?? ""]);
    }
  }
  if (parsed.operands.length > operands) {
    throw new InputError(
      "arguments",
      `unexpected argument ${show(parsed.operands[operands])}; a list takes commas and no spaces, as in --times 0,1,10`,
    );
  }
  return parsed;
}
