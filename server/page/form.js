// @ts-check
/** The form: an input for each key of the schema. */
import { byId, make } from "./dom.js";
import { MAIN_KEYS } from "./presets.js";

/** @typedef {import("./fields.js").Field} Field */
/** @typedef {import("./fields.js").Texts} Texts */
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
function menu({ names = [] }) {
  const element = make("select");
  return {
    element,
    read: () => element.value,
    write(text) {
      const values = [...new Set(["", ...names, text])];
      element.replaceChildren(...values.map((value) => make("option", { value }, value || "default")));
      element.value = text;
    },
  };
}

/** @type {(field: Field) => Control} */
function controlOf(field) {
  if (field.kind === "choices") return checkboxes(field);
  if (field.kind === "choice") return menu(field);
  const element = make(["json", "terms"].includes(field.kind) ? "textarea" : "input", {
    spellcheck: false,
    autocomplete: "off",
  });
  return { element, read: () => element.value.trim(), write: (text) => void (element.value = text) };
}

/** @type {(field: Field, control: Control) => HTMLElement} */
function rowOf({ name, kind, help, sweepable, separator }, { element }) {
  element.id = `key-${name}`;
  element.ariaLabel = name;
  const hint = sweepable && kind !== "choice"
    ? `${help}; ${separator === "," ? "commas" : "semicolons"} sweep it`
    : help;
  const notes = kind === "choices" ? [] : [make("small", {}, hint)];
  return make("div", { className: "key" }, make("label", { htmlFor: element.id }, name), element, ...notes);
}

export class Form {
  /** @type {{ field: Field, control: Control, row: HTMLElement }[]} */
  #keys;

  /** @param {Field[]} fields */
  constructor(fields) {
    this.#keys = fields.map((field) => {
      const control = controlOf(field);
      return { field, control, row: rowOf(field, control) };
    });
  }

  /** @returns {Texts} */
  read() {
    return Object.fromEntries(
      this.#keys.map(({ field, control }) => [field.name, control.read()]).filter(([, text]) => text),
    );
  }

  /** @type {(texts: Texts) => void} */
  write(texts) {
    for (const { field: { name }, control, row } of this.#keys) {
      control.write(texts[name] ?? "");
      byId(MAIN_KEYS.includes(name) || texts[name] ? "main-keys" : "more-keys", HTMLElement).append(row);
    }
  }

  /** @type {(key?: string) => void} Marks the input of a key as wrong, and no other. */
  blame(key) {
    for (const { field, control: { element } } of this.#keys) {
      const isWrong = key !== undefined && [field.name, field.partOf?.[0]].includes(key);
      element.ariaInvalid = String(isWrong);
      if (isWrong && element.closest("details")) byId("more", HTMLDetailsElement).open = true;
    }
  }
}
