/** Reads a command line. Loading the parser of `node:util` would add a twentieth to the time of a small run. */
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

/** A flag as it was typed, and any value that is joined to it: `--size=8`, `-W6` or `-W=6`. */
function splitFlag(word: string): { typed: string; joined?: string } {
  if (!word.startsWith("--")) {
    return { typed: word.slice(0, 2), joined: word.length > 2 ? word.slice(2).replace(/^=/, "") : undefined };
  }
  const equals = word.indexOf("=", 3);
  return equals < 0 ? { typed: word } : { typed: word.slice(0, equals), joined: word.slice(equals + 1) };
}

function nameOf(typed: string, flags: Syntax["flags"]): string {
  const bare = typed.replace(/^--?/, "");
  // A path such as --terms.kick.strength sets a part of the value of --terms.
  if (flags.terms && /^--terms\.[^.]+\.[^.]+$/.test(typed)) return bare;
  const isMeant = ([name, { short, alias }]: [string, Flag]): boolean =>
    typed.startsWith("--") ? bare === name || bare === alias : bare === short;
  const [name] = Object.entries(flags).find(isMeant) ?? [];
  if (name === undefined) throw unknownFlag(bare, typed, flags);
  return name;
}

/** A flag that takes a value takes the next word, even one such as the -0.3 of `-V -0.3`, unless that is a long flag. */
export function parseArguments(args: string[], { flags, operands, passesOn }: Syntax): Arguments {
  const parsed = new Arguments();
  const words = args.slice();
  for (let word; (word = words.shift()) !== undefined;) {
    if (word === "--") (passesOn ? parsed.passedOn : parsed.operands).push(...words.splice(0));
    else if (!/^-./s.test(word)) parsed.operands.push(word);
    else {
      const { typed, joined } = splitFlag(word);
      const name = nameOf(typed, flags);
      const wanted = name.includes(".") ? "VALUE" : flags[name].value;
      const value = joined ?? (wanted && !/^--[a-z]/.test(words[0] ?? "") ? words.shift() : undefined);
      if (wanted && value === undefined) throw new InputError(name, `${typed} needs a value: --${name} ${wanted}`);
      if (!wanted && value !== undefined) throw new InputError(name, `${typed} takes no value; got ${show(value)}`);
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
