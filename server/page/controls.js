// @ts-check
/** The input of one key. Each reads and writes the text that the key's flag would take. */
import { make } from "./dom.js";

/** @typedef {import("./fields.js").Field} Field */
/** @typedef {{ element: HTMLElement, read(): string, write(text: string): void }} Control */

/** @type {(field: Field) => Control} */
function checkboxes({ names = [] }) {
  const boxes = names.map((value) => make("input", { type: "checkbox", value }));
  /** @type {string[]} In the order of the spec, and with any unknown name, for the server to refuse. */
  let chosen = [];
  const element = make("fieldset", {}, ...boxes.map((box) => make("label", {}, box, ` ${box.value}`)));
  element.addEventListener("input", () => {
    const ticked = boxes.filter(({ checked }) => checked).map(({ value }) => value);
    chosen = [...new Set([...chosen.filter((name) => ticked.includes(name)), ...ticked])];
  });
  return {
    element,
    read: () => chosen.join(),
    write(text) {
      chosen = text.split(",");
      for (const box of boxes) box.checked = chosen.includes(box.value);
    },
  };
}

/** @type {(field: Field) => Control} */
function menu({ names = [], usual }) {
  const element = make("select");
  return {
    element,
    read: () => element.value,
    write(text) {
      const values = [...new Set(["", ...names, text])];
      element.replaceChildren(...values.map((value) => make("option", { value }, value || `default (${usual})`)));
      element.value = text;
    },
  };
}

/** @type {(field: Field) => Control} */
export function controlOf(field) {
  if (field.kind === "choices") return checkboxes(field);
  if (field.kind === "choice") return menu(field);
  const element = make(["json", "terms"].includes(field.kind) ? "textarea" : "input", {
    spellcheck: false,
    autocomplete: "off",
    placeholder: field.usual ?? "",
  });
  return { element, read: () => element.value.trim(), write: (text) => void (element.value = text) };
}
