// @ts-check
/** The form as a line for a POSIX shell. */
import { isSwept } from "./fields.js";
import { splitTerms } from "./terms.js";

/** @type {(word: string) => string} */
const quoted = (word) => /^[\w.,:=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** @type {(fields: import("./fields.js").Field[], texts: import("./fields.js").Texts) => string} */
export function commandOf(fields, texts) {
  const given = fields.filter(({ name }) => name in texts);
  const flags = given.filter(({ kind }) => kind !== "json").flatMap((field) => {
    const text = texts[field.name];
    if (field.kind === "terms") {
      const { terms, sweeps } = splitTerms(text);
      return [`--${field.flag}`, terms, ...sweeps.flatMap((sweep) => ["--sweep", sweep.join("=")])];
    }
    return isSwept(field, text) ? ["--sweep", `${field.name}=${text}`] : [`--${field.flag}`, text];
  }).map(quoted);
  // The flags of lists name files, so those go in as a spec on standard input.
  const lists = given.filter(({ kind }) => kind === "json").map(({ name }) => `"${name}": ${texts[name]}`);
  const start = lists.length > 0 ? `printf %s ${quoted(`{${lists.join(", ")}}`)} | lbit run -` : "lbit run";
  return [start, ...flags].join(" ");
}
