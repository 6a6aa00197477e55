/** Numbers as programs and documents spell them. */

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Rewrites every spelling of a sign, a space or an exponent into the plain one. Line numbers do not change. */
export function plainSpelling(text: string): string {
  return text
    .replace(
      /[⁺⁻]?[⁰¹²³⁴-⁹]+/g,
      (raised) => `^${[...raised].map((c) => c === "⁻" ? "-" : c === "⁺" ? "" : SUPERSCRIPTS.indexOf(c)).join("")}`,
    )
    .normalize("NFKC")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\u200b-\u200f\u2060]/g, "")
    .replace(/[“”„]/g, '"')
    .replace(/(?<=[\d.])`[\d.`]*/g, "")
    .replace(/(?<=[\d.])(?:\*\^| ?(?:[×·⋅*x]|\\times) ?10\^)(?:\{([+-]?\d+)\}|\(([+-]?\d+)\)|([+-]?\d+))/g, "e$1$2$3")
    .replace(/\b(?:np|numpy)\.(?:float|int)\d*\(([^()\n]*)\)/g, "$1");
}

const NUMERAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([+-]?\d+))?$/i;
/** Fortran drops the letter when an exponent has three digits. */
const BARE_EXPONENT = /^([+-]?\d*\.\d+)([+-]\d{3})$/;

/** The value of a cell, or NaN. */
export function numeral(cell: string, decimal: "." | ","): number {
  if (decimal === "," && cell.includes(".")) return NaN;
  const plain = cell.replace(decimal, ".");
  const parts = NUMERAL.exec(plain) ?? BARE_EXPONENT.exec(plain);
  return parts ? Number(`${parts[1]}e${parts[2] ?? 0}`) : NaN;
}

/** Whether a cell that is no number was still meant as one, so that its line cannot be a title. */
export function isFailedNumeral(cell: string): boolean {
  return /^([+-]?(nan|inf(inity)?)|n\/?a|null|none|#.*[!?]|\*{3,}|[+-]?\d*[.,]\d\S*)$/i.test(cell);
}
