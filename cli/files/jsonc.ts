import { parse, printParseErrorCode, visit } from "npm:jsonc-parser@^3.3.1";
import { show } from "../../lib/doors/basics.ts";

export const isJson = (text: string, path: string): boolean =>
  /\.jsonc?$/i.test(path) || /^\s*(\[\s*)?\{\s*"/.test(text);

/** JSON with comments and trailing commas. A repeated key is an error, since one of its values would be lost. */
export function parseJsonc(text: string): unknown {
  const open: Set<string>[] = [];
  const options = { allowTrailingComma: true };
  visit(text, {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(key, _offset, _length, line): void {
      if (key === "__proto__") throw new Error(`line ${line + 1}: unknown key ${show(key)}`);
      if (open.at(-1)!.has(key)) throw new Error(`line ${line + 1}: the key ${show(key)} is given twice`);
      open.at(-1)!.add(key);
    },
    onError(code, offset, _length, line): void {
      const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&").toLowerCase();
      const near = text.slice(Math.max(0, offset - 16), offset + 16);
      throw new Error(`line ${line + 1}: not valid JSON, ${cause} near ${show(near)}`);
    },
  }, options);
  return parse(text, [], options);
}
