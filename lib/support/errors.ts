/**
 * Input that lbit cannot use. The message names the key, the requirement and the value.
 *
 * @example
 * ```ts
 * import { InputError } from "./errors.ts";
 *
 * const error = new InputError("size", "size must be positive; got 0");
 * console.log(error.key);
 * ```
 */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    /** The spec key, option or flag at fault. */
    readonly key: string,
    message: string,
  ) {
    super(message);
  }
}

/** A value as a message shows it: on one line, without control characters, and cut when long. */
export function show(value: unknown): string {
  let text: string;
  try {
    const shorten = (_: string, item: unknown): unknown => Array.isArray(item) ? item.slice(0, 40) : item;
    text = typeof value === "number" ? String(value) : JSON.stringify(value, shorten) ?? "nothing";
  } catch {
    text = `a value of type ${typeof value}`;
  }
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/**
 * The error for a value that breaks a requirement: "KEY must be REQUIREMENT; got VALUE". Where that does not explain
 * itself, `advice` follows it: whole sentences that say why, and what to do.
 */
export function invalid(key: string, requirement: string, value: unknown, advice?: string): InputError {
  return new InputError(key, withAdvice(`${key} must be ${requirement}; got ${show(value)}`, advice));
}

/** A message with more sentences after it. It may or may not have its own full stop. */
export function withAdvice(message: string, advice?: string): string {
  return advice ? `${message.replace(/(?<!\.)\.$/, "")}. ${advice}` : message;
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A number as a message gives an estimate: to three digits, or to one from 1e4 on. */
export function rough(x: number): string {
  return x >= 1e4 ? x.toExponential(0).replace("+", "") : String(Number(x.toPrecision(3)));
}

/** Such as "a, b or c". */
export function alternatives(names: readonly string[]): string {
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}
