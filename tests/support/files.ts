import { ROOT, temporaryDirectory } from "./process.ts";

/** Text as PowerShell saves it: little-endian UTF-16 with a byte-order mark. */
export const utf16 = (text) =>
  new Uint8Array(Uint16Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0)).buffer);

/** Calls `read` with the path of a temporary file that holds some text or bytes. */
export async function withFile(name, contents, read) {
  using folder = temporaryDirectory();
  const path = `${folder.path}/${name}`;
  await Deno.writeFile(path, typeof contents === "string" ? new TextEncoder().encode(contents) : contents);
  return await read(path);
}

export const structuredFile = (name) => Deno.readTextFileSync(`${ROOT}tests/fixtures/structured/${name}`);
export const structuredFields = (name) => structuredFile(name).trim().split(/\s+/).map(Number);
