/** What a caller may ask of a figure. */
import { type CheckedFitOptions, type FitOptions, fitSchema } from "../analysis/fit.ts";
import { shortIndices } from "../input/shorthands.ts";
import { TERM_PATH } from "../input/terms.ts";
import type { OrTyped } from "../input/typed_arrays.ts";
import type { KeyValues, Shorthands } from "../input/types.ts";
import { between, listOf, matching, must, orShorthand, v, validate } from "../input/validate.ts";
import { indices } from "../input/values.ts";
import { siteList } from "../observables/sites.ts";
import { intervalSchema } from "../spec/interval.ts";
import { type Swept, SWEPT_KEYS } from "../spec/keys.ts";
import { specSchema } from "../spec/schema.ts";
import { InputError, invalid } from "../support/errors.ts";
import type { View } from "./view.ts";

/** What to draw, and how. */
export interface PlotOptions {
  /** By default all. */
  observables?: KeyValues["observables"] | Shorthands["observables"];
  /** Draws these sites as curves, instead of all as a heat map. */
  sites?: OrTyped<number[] | Shorthands["sites"]>;
  /** In place of time: one key for a curve, or two for a map. */
  against?: Swept | Swept[];
  /** Draws site-resolved observables as images of the lattice. */
  lattice?: boolean;
  /** Draws the distribution over the realisations of stored runs. */
  histogram?: boolean;
  /** For `against`, `lattice` and `histogram`: some of the times; by default the last. */
  at?: OrTyped<number[]>;
  /** For the same three: the mean of the times from one to another. */
  over?: OrTyped<number[]>;
  /** Draws the fitted laws of stored runs over their data, or with `against`, the fitted numbers. */
  fit?: boolean | Omit<FitOptions, "observables">;
  timeAxis?: "log" | "linear" | "loglog";
  valueAxis?: "log" | "linear";
  keyAxis?: "log" | "linear";
  /** The two ends of an axis. */
  xRange?: OrTyped<number[]>;
  yRange?: OrTyped<number[]>;
  colourRange?: OrTyped<number[]>;
  title?: string;
  /** One for each run or sweep point; with `against`, one for each family of them. */
  labels?: string[];
}

const range = must("two numbers, the smaller first", v.pipe(v.array(between(-1e30, 1e30)), v.length(2)));
const scale = must('"log" or "linear"', v.picklist(["log", "linear"]));
const key = v.union([v.picklist(SWEPT_KEYS), matching(TERM_PATH)]);

export const plotSchema = v.partial(v.strictObject({
  observables: specSchema.entries.observables.wrapped,
  sites: orShorthand("sites", siteList, shortIndices, indices),
  against: must(
    `one or two of ${SWEPT_KEYS.join(", ")}, or the path of a term's number`,
    v.union([key, listOf(key, 2)]),
  ),
  lattice: must("true or false", v.boolean()),
  histogram: must("true or false", v.boolean()),
  at: must("a list of at most 32 times", listOf(between(0, 1e30), 32)),
  over: intervalSchema,
  fit: must("true, false or {from, to, distances}", v.union([v.boolean(), v.omit(fitSchema, ["observables"])])),
  timeAxis: must('"log", "linear" or "loglog"', v.picklist(["log", "linear", "loglog"])),
  valueAxis: scale,
  keyAxis: scale,
  xRange: range,
  yRange: range,
  colourRange: range,
  title: must("a string", v.string()),
  labels: must("a list of strings", v.array(v.string())),
}));

export interface CheckedPlotOptions extends View, Pick<PlotOptions, "title" | "labels"> {
  observables?: KeyValues["observables"];
  fit?: CheckedFitOptions;
  xRange?: [number, number];
  yRange?: [number, number];
  colourRange?: [number, number];
}

export function checkPlotOptions(options: unknown): CheckedPlotOptions {
  const given = validate(plotSchema, options, "options");
  for (const name of ["over", "xRange", "yRange", "colourRange"] as const) {
    const ends = given[name];
    if (ends && ends[0] >= ends[1]) throw invalid(name, "two numbers, the smaller first", ends);
  }
  const against = given.against && [given.against].flat();
  const fit = given.fit === true ? {} : given.fit || undefined;
  if (against && against[0] === against[1]) throw invalid("against", "two different keys", against);
  if (against && given.lattice) throw invalid("lattice", "left out when against is given", given.lattice);
  const other = (["against", "lattice", "fit"] as const).find((name) => given[name]);
  if (given.histogram && other) throw invalid(other, "left out of a histogram", given[other]);
  if (given.keyAxis && !against) throw new InputError("keyAxis", "keyAxis needs against, whose keys it scales");
  for (const name of (["at", "over"] as const).filter((name) => given[name])) {
    if (!against && !given.lattice && !given.histogram) {
      throw new InputError(name, `${name} needs against or lattice, or histogram, whose times it chooses`);
    }
    if (against && fit) throw invalid(name, "left out of a fit, whose times from and to choose", given[name]);
  }
  return { ...given, against, fit } as CheckedPlotOptions;
}
