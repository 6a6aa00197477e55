/** The mean and the variance of X = Σ_i w_i n_i, whose weights w_i the user gives. */
import { key } from "../input/key.ts";
import { between, listOf, must } from "../input/validate.ts";
import { MOST_SITES, oneForEachSite } from "../lattice/box.ts";
import type { Geometry } from "../lattice/geometry.ts";
import { InputError } from "../support/errors.ts";
import { largestOf } from "../support/sparse.ts";
import { PURE_SITE_STATES } from "../system/state.ts";
import { observable, TIME_AXIS } from "./observable.ts";
import { sumOverSites } from "./sites.ts";

export const weights = key(
  must("a list with a number from -1e9 to 1e9 for each site", listOf(between(-1e9, 1e9), MOST_SITES)),
  { value: "FILE", help: "the weight w_i of each site in your own observable Σ w_i n_i" },
  { resolve: (given: number[], lattice: Geometry) => oneForEachSite("weights", given, lattice), shown: "never" },
);

function required(given: number[] | undefined, name: string): Float64Array {
  if (given) return Float64Array.from(given);
  throw new InputError("weights", `weights (--weights FILE) is required for ${name}: a number for each site`);
}

/** Realisations differ about as if each density did so by itself. */
const scatterOf = (given: number[] = []): number => 0.35 * Math.sqrt(given.reduce((sum, w) => sum + w * w, 0));

/** The errors of the densities may all have the signs of their weights, so the gain is Σ |w_i|. */
export const weightedSum = observable({
  label: "weighted sum ⟨X⟩",
  definition: "The mean ⟨X⟩ of X = Σ_i w_i n_i, with your own weights w_i.",
  keys: { weights },
  refersTo: () => "the sites as weights weighs them",
  axes: [TIME_AXIS],
  scatter: (_, { weights }) => scatterOf(weights),
  states: [...PURE_SITE_STATES, "superposition"],
  linear: true,
  questions(_, keys) {
    const gain = required(keys.weights, "weightedSum").reduce((sum, w) => sum + Math.abs(w), 0);
    return [gain > 1 ? { kind: "density", gain } : { kind: "density" }];
  },
  measure: ([density], { timeCount, keys }) => sumOverSites(density, timeCount, (n, site) => keys.weights![site] * n),
});

/**
 * The terms under H_eff are cut for weights of at most 1 on N sites, in a variance that is divided by N / 4,
 * as the QFI's is. So the weights are scaled to that, and the gain is what remains.
 */
export const weightedVariance = observable({
  label: "variance of the weighted sum",
  definition: "The quantum variance ⟨X²⟩ - ⟨X⟩² of X = Σ_i w_i n_i, with your own weights w_i.",
  keys: { weights },
  refersTo: weightedSum.refersTo,
  axes: [TIME_AXIS],
  scatter: (_, { weights }) => scatterOf(weights?.map((w) => w * w)),
  questions(_, keys) {
    const given = required(keys.weights, "weightedVariance");
    const largest = Math.max(largestOf(given), 1e-100);
    const x = given.map((w) => w / largest);
    const sites = x.reduce((count, w) => count + Number(w !== 0), 0);
    return [{ kind: "covariance", x, y: x, scale: largest ** 2, gain: Math.max(1, largest ** 2 * sites / 4) }];
  },
  measure: ([variance]) => variance,
});
