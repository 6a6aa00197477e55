/** What a caller may ask of a figure. */
import { type CheckedFitOptions, type FitOptions, fitSchema } from "../analysis/fit.ts";
import { shortIndices } from "../input/shorthands.ts";
import { TERM_PATH } from "../input/terms.ts";
import type { OrTyped } from "../input/typed_arrays.ts";
import type { KeyValues, Shorthands } from "../input/types.ts";
import { between, listOf, matching, must, orShorthand, v, validate, wholeBetween } from "../input/validate.ts";
import { indices } from "../input/values.ts";
import { siteList } from "../observables/sites.ts";
import { intervalSchema } from "../spec/interval.ts";
import { type Swept, SWEPT_KEYS } from "../spec/keys.ts";
import { specSchema } from "../spec/schema.ts";
import { InputError, invalid } from "../support/errors.ts";
import { FACTOR } from "./factors.ts";
import { JOURNAL_WIDTHS, type Size } from "./size.ts";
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
  /** The names of the axes. Any text may have Greek letters and scripts between dollar signs, as in `$\\xi_1$`. */
  xLabel?: string;
  yLabel?: string;
  colourLabel?: string;
  /** What multiplies the times or the values of each run: a product of its keys and of numbers, such as `V` or `1/L`. */
  timeFactor?: string;
  valueFactor?: string;
  /** In centimetres, or one or two columns of a journal. The labels then have 8 points. */
  width?: number | "single" | "double";
  /** In centimetres; it needs a width. */
  height?: number;
  /** The panels in a row. */
  columns?: number;
  /** The pixels in an inch of a PNG file. */
  dpi?: number;
}

const range = must("two numbers, the smaller first", v.pipe(v.array(between(-1e30, 1e30)), v.length(2)));
const scale = must('"log" or "linear"', v.picklist(["log", "linear"]));
const words = must("a string", v.string());
const PRODUCT = "a product of numbers and keys, such as V, 1/L or 2*W^0.5";
const factor = must(PRODUCT, v.string());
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
  title: words,
  xLabel: words,
  yLabel: words,
  colourLabel: words,
  timeFactor: factor,
  valueFactor: factor,
  width: must(
    'from 3 to 200 centimetres, or "single" or "double" for the columns of a journal',
    v.union([between(3, 200), v.picklist(["single", "double"])]),
  ),
  height: must("from 2 to 200 centimetres", between(2, 200)),
  columns: must("a whole number from 1 to 12", wholeBetween(1, 12)),
  dpi: must("a number from 30 to 2400", between(30, 2400)),
  labels: must("a list of strings", v.array(v.string())),
}));

export interface CheckedPlotOptions
  extends View, Size, Pick<PlotOptions, "title" | "labels" | "xLabel" | "yLabel" | "colourLabel" | "dpi"> {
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
  if (given.keyAxis && !against) {
    throw new InputError("keyAxis", "keyAxis needs against. It sets the scale of the keys that against names.");
  }
  for (const name of (["at", "over"] as const).filter((name) => given[name])) {
    if (!against && !given.lattice && !given.histogram) {
      throw new InputError(
        name,
        `${name} needs against or lattice, or histogram. It chooses the times that those show.`,
      );
    }
    if (against && fit) {
      throw invalid(name, "left out of a fit", given[name], "Choose the times of a fit with from and to.");
    }
  }
  for (const name of ["timeFactor", "valueFactor"] as const) {
    if (!FACTOR.test(given[name] ?? "1")) throw invalid(name, PRODUCT, given[name]);
  }
  const timeless = (["against", "lattice", "histogram"] as const).find((name) => given[name]);
  if (given.timeFactor && timeless) {
    throw invalid("timeFactor", `left out with ${timeless}`, given.timeFactor, "That figure has no axis of time.");
  }
  if (given.height && !given.width) throw invalid("height", "given together with a width", given.height);
  const width = typeof given.width === "string" ? JOURNAL_WIDTHS[given.width] : given.width;
  return { ...given, against, fit, width } as CheckedPlotOptions;
}
