// @ts-check
/** Between the texts of the form and a spec. The server checks every value, so nothing is refused here. */
import { splitTerms, termsText } from "./terms.js";

/** @typedef {import("../../lib/spec/form_fields.ts").FormField} Field */
/** @typedef {Record<string, string>} Texts The text of each key that has one. */
/** @typedef {Record<string, unknown> & { sweep?: Record<string, unknown[] | string> }} Spec */

const RANGE = /^(log|linear):/;

/** Other text is no list of values, and the error about it should name its own key. */
const VALUES = /^[\w\s.,:;+×−-]+$/;

/** @type {(field: Field, text: string) => boolean} */
export const isSwept = ({ sweepable, separator }, text) =>
  sweepable && VALUES.test(text) && (text.includes(separator) || RANGE.test(text));

/** @type {(field: Pick<Field, "kind">, text: string) => unknown} */
function valueOf({ kind }, text) {
  if (kind === "number") return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && isFinite(+text) ? +text : text;
  if (kind !== "json") return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** @type {(spec: Spec, field: Pick<Field, "name" | "kind" | "separator">, text: string) => void} */
function addSweep(spec, field, text) {
  const values = RANGE.test(text) ? text : text.split(field.separator).map((item) => valueOf(field, item.trim()));
  spec.sweep = { ...spec.sweep, [field.name]: values };
}

/** @type {(fields: Field[], texts: Texts) => Spec} */
export function specOf(fields, texts) {
  /** @type {Spec} */
  const spec = {};
  for (const field of fields.filter(({ name }) => name in texts)) {
    const { name } = field;
    const text = texts[name];
    if (field.kind === "terms") {
      const { terms, sweeps } = splitTerms(text);
      if (terms) spec[name] = terms;
      for (const [path, values] of sweeps) addSweep(spec, { name: path, kind: "number", separator: "," }, values);
    } else if (isSwept(field, text)) addSweep(spec, field, text);
    else spec[name] = valueOf(field, text);
  }
  return spec;
}

/** @type {(field: Field, value: unknown) => string} */
function textOf({ kind, joint }, value) {
  if (kind === "json") return JSON.stringify(value);
  if (Array.isArray(value)) return value.map((item) => [item].flat().join("+")).join(joint);
  if (typeof value !== "object") return String(value);
  const { spacing, from, to, count } = /** @type {Record<string, unknown>} */ (value);
  return [spacing, from, to, count].join(":");
}

/** @type {(fields: Field[], spec: Spec) => Texts} */
export function textsOf(fields, spec) {
  return Object.fromEntries(fields.flatMap((field) => {
    if (field.kind === "terms") return spec.terms ? [[field.name, termsText(spec)]] : [];
    const [whole, entry] = field.partOf ?? ["", ""];
    const value = spec[field.name] ?? /** @type {Record<string, unknown> | undefined} */ (spec[whole])?.[entry];
    const values = [spec.sweep?.[field.name] ?? (value === undefined ? [] : [value])].flat();
    return values.length > 0 ? [[field.name, values.map((one) => textOf(field, one)).join(field.separator)]] : [];
  }));
}
