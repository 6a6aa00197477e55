// @ts-check
/** The keys of a spec, as the server describes them. */

/** @type {import("./fields.js").Field[]} */
export const FIELDS = await (await fetch(new URL("fields.json", import.meta.url))).json();

/** @type {(texts: import("./fields.js").Texts, keys?: string[]) => import("./fields.js").Texts} Only those of some keys. */
export const textsFor = (texts, keys) =>
  Object.fromEntries(Object.entries(texts).filter(([name]) => keys?.includes(name) ?? true));
