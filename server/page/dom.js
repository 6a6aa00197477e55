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

/**
 * Shows an error in an element, or with none, hides it.
 * @param {string} id
 * @param {unknown} [error]
 * @returns {void}
 */
export function showError(id, error) {
  const element = byId(id, HTMLElement);
  element.textContent = error instanceof Error ? error.message : String(error ?? "");
  element.hidden = error === undefined;
}
