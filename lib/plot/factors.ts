/** Rescaled axes, such as V t and S / L. A factor is a product of powers of numbers and of the keys of each run. */
import { namesIn, valueOf } from "../spec/named.ts";
import type { Spec } from "../spec/spec.ts";
import { symbolOf } from "../spec/symbols.ts";
import { invalid } from "../support/errors.ts";

export interface Factors {
  timeFactor?: string;
  valueFactor?: string;
}

const NUMBER = String.raw`\d+(?:\.\d+)?(?:e[+-]?\d+)?`;
const POWER = String.raw`\s*(${NUMBER}|\p{L}[\p{L}\w.-]*)\s*(?:\^\s*(-?${NUMBER})\s*)?`;
export const FACTOR = new RegExp(`^${POWER}(?:[*·/]${POWER})*$`, "u");

/** The number of a key in a spec, if it has one. A size or a window counts its sites. */
export function numberOf(value: unknown): number | undefined {
  if (Array.isArray(value) && typeof value[0] === "number") return value.reduce((product, length) => product * length);
  return typeof value === "number" ? value : undefined;
}

export function factorOf(spec: Spec, factors: Factors, option: keyof Factors): number {
  const text = factors[option];
  if (text === undefined) return 1;
  const keys = namesIn(spec).filter((key) =>
    typeof valueOf(spec, key) === "number" || (["size", "window"].includes(key) && valueOf(spec, key))
  );
  let product = 1;
  for (const [, sign, base, exponent = "1"] of text.matchAll(new RegExp(`([*·/]?)${POWER}`, "gu"))) {
    const key = keys.find((key) => key === base || symbolOf(key, spec) === base);
    if (!key && !/^\d/.test(base)) {
      const known = keys.map((key) => symbolOf(key, spec) ?? key).join(", ");
      throw invalid(option, `made of numbers and of the keys that each run has (${known})`, base);
    }
    product *= (key ? numberOf(valueOf(spec, key))! : Number(base)) ** (Number(exponent) * (sign === "/" ? -1 : 1));
  }
  if (Number.isFinite(product) && (product > 0 || (product < 0 && option === "valueFactor"))) return product;
  throw invalid(option, `finite and above 0 in each run, but it is ${product} in one`, text);
}

/** The label of an axis that a factor has multiplied. */
export function withFactor(label: string, factor: string | undefined): string {
  if (factor === undefined) return label;
  const text = factor.replace(/\s/g, "").replaceAll("*", "·").replace(/\^(-?[\d.]+)/g, "$^{$1}$");
  return text.startsWith("1/") ? `${label} / ${text.slice(2)}` : `${label} × ${text}`;
}
