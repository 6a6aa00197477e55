// @ts-check
/// <reference lib="dom" />
/** Every text reaches the page through these, as text. Nothing is ever parsed as HTML. */

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`the page lacks ${id}`);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @type {(id: string, isShown: unknown) => void} */
export function showIf(id, isShown) {
  byId(id, HTMLElement).hidden = !isShown;
}

/** @type {(target: string | HTMLElement, text?: string | false) => void} An element without a text is hidden. */
export function showText(target, text) {
  const element = typeof target === "string" ? byId(target, HTMLElement) : target;
  if (element.textContent !== (text || "")) element.textContent = text || "";
  element.hidden = !text;
}

/** @type {Map<string, string>} */
const drawn = new Map();

/** @type {<Data>(id: string, data: Data, children: (data: Data) => Node[]) => void} Makes them anew only for other data. */
export function fill(id, data, children) {
  const text = JSON.stringify(data) ?? "";
  if (drawn.get(id) !== text) byId(id, HTMLElement).replaceChildren(...children(data));
  drawn.set(id, text);
}

/** @type {(id: string, texts: string[]) => void} */
export function showList(id, texts) {
  fill(id, texts, (all) => all.map((text) => make("li", {}, text)));
}
