/** The letters by which figures and lists name the keys. */
import { MODELS } from "../model/models/table.ts";
import { type Named, rulesOf, valueOf, valueText } from "./named.ts";
import type { Spec } from "./spec.ts";
import type { Study } from "./study.ts";

/** An interaction on one site is called U, and one between sites V. */
export function symbolOf(key: Named, { model }: Pick<Spec, "model">): string | undefined {
  return key === "interaction" && MODELS[model].interactsBy === "contact" ? "U" : rulesOf(key).symbol;
}

/** An initial state may have a digit for each of a million sites. */
const shortened = (text: string): string => text.length > 40 ? `${text.slice(0, 24)}…${text.slice(-12)}` : text;

/** Such as "W = 6", or for several specs "W = 4, 6". It is empty if none has the key. */
export function keyText(key: Named, specs: Spec[]): string {
  const values = specs.map((spec) => valueOf(spec, key)).filter((value) => value !== undefined);
  const texts = [...new Set(values.map((value) => valueText(key, value)))];
  return texts.length > 0 ? `${symbolOf(key, specs[0]) ?? key} = ${shortened(texts.join(", "))}` : "";
}

const IN_A_TITLE: Named[] = ["size", "disorder", "interaction", "anisotropy", "terms", "window", "targetError"];

/** One line that tells a study from the others in a list. */
export function titleOf({ points, swept }: Study): string {
  const each = (key: "model" | "method"): string => [...new Set(points.map((point) => point[key]))].join(", ");
  const keys = [...new Set<Named>([...IN_A_TITLE, ...swept, "seed"])].map((key) => keyText(key, points));
  return `${points[0].observables.join(", ")} of ${each("model")} by ${each("method")}: ${
    keys.filter(Boolean).join("; ")
  }`;
}
