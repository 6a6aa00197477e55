import { writeAll } from "../lib/doors/basics.ts";

const encoder = new TextEncoder();

/** Writes to standard output, gathering small pieces. */
export function print(pieces: Iterable<string>): void {
  let gathered = "";
  for (const piece of pieces) {
    gathered += piece;
    if (gathered.length > 1 << 16) {
      writeAll(Deno.stdout, encoder.encode(gathered));
      gathered = "";
    }
  }
  writeAll(Deno.stdout, encoder.encode(gathered));
}

/** Writes to standard error. Nobody may be listening there, which must not end a run. */
export function tell(text: string, end = "\n"): void {
  try {
    writeAll(Deno.stderr, encoder.encode(text + end));
  } catch { /* There is nowhere left to say so. */ }
}

/** An environment variable, if it is set and may be read. */
export function environment(variable: string): string | undefined {
  return Deno.permissions.querySync({ name: "env", variable }).state === "granted" ? Deno.env.get(variable) : undefined;
}

/** Whether a program has asked for progress, warnings and errors as a JSON object on each line. */
export function tellsJson(): boolean {
  return environment("LBIT_MESSAGES") === "json";
}

/** A variable that is meant for this process alone. It is removed, or the tasks of `submit` would inherit it. */
export function takeEnvironment(variable: string): string | undefined {
  const value = environment(variable);
  if (value !== undefined) Deno.env.delete(variable);
  return value;
}
