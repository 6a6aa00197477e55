/** The one place that reads and decodes input files. */
import { InputError, messageOf, show } from "../../lib/doors/basics.ts";

export const MEGABYTE = 1 << 20;
export const MOST_NESTING = 32;

export const nameOf = (path: string): string => path === "-" ? "standard input" : path;

/** The bytes of a file, or of standard input for "-". `key` is the flag that named it. */
export async function readBytes(path: string, key: string, limit: number): Promise<Uint8Array> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  try {
    for await (const piece of path === "-" ? Deno.stdin.readable : (await Deno.open(path)).readable) {
      if ((length += piece.length) > limit) break;
      pieces.push(piece);
    }
  } catch (error) {
    const cause = error instanceof Deno.errors.NotFound
      ? "there is no such file"
      : messageOf(error).replace(/ \(os error.*/, "");
    throw new InputError(key, `${key} must be a readable file; got ${show(path)}: ${cause}`);
  }
  if (length > limit) throw new InputError(key, `${nameOf(path)} must be at most ${limit / MEGABYTE} MB; it is larger`);
  return await new Blob(pieces).bytes();
}

/** What `parse` makes of a file of numbers. Its errors get the key and the name of the file. */
export async function parseFile<T>(path: string, key: string, parse: (bytes: Uint8Array) => T): Promise<T> {
  const bytes = await readBytes(path, key, 128 * MEGABYTE);
  try {
    return parse(bytes);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(key, `${key} in ${nameOf(path)}: ${messageOf(error)}`);
  }
}

function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? "utf-32" : "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return first === 0 && second !== 0 ? "utf-16be" : first !== 0 && second === 0 ? "utf-16le" : "utf-8";
}

/** Text in UTF-8, UTF-16 or an old code page, with its line ends as \n. A code page can change only comments and titles. */
export function decode(bytes: Uint8Array, path: string, key: string): string {
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  if (text.includes("\0")) {
    throw new InputError(
      key,
      `${
        nameOf(path)
      } must be text in UTF-8 or UTF-16; it is binary. Save a spreadsheet as CSV, and unpack an archive.`,
    );
  }
  text = text.replaceAll("\ufeff", "").replaceAll("\x1a", "").replace(/\r+\n|[\r\u0085\u2028\u2029]/g, "\n");
  // Text pasted from Markdown comes with the fences of its code block.
  return text.replace(/^```\w* *$/gm, "");
}

export async function readText(path: string, key: string, limit: number): Promise<string> {
  return decode(await readBytes(path, key, limit), path, key);
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}

/** Refuses text that nests deeply enough to overflow a parser. Brackets in comments and strings do not count. */
export function checkNesting(text: string, path: string, key: string): void {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"[^"\n]*"|(?:#|\/\/).*|[[\]{}]|(?:[-?] +){33}|^ {200}/gm)) {
    if ("[{".includes(token)) depth++;
    else if ("]}".includes(token)) depth = Math.max(0, depth - 1);
    if (depth > MOST_NESTING || /^[-? ]/.test(token)) {
      throw new InputError(
        key,
        `${nameOf(path)}, line ${lineAt(text, index)}: nesting must be at most ${MOST_NESTING} deep`,
      );
    }
  }
}
