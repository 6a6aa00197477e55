/** The correlators of two times. They are made of Z = 2n - 1, which is ±1 on a site of two states. */
import { siteCount } from "../lattice/box.ts";
import { protocolOf } from "../model/build.ts";
import { siteTypeOf } from "../model/models/table.ts";
import type { ModelParameters } from "../model/parameters.ts";
import { initialStateOf } from "../model/states/table.ts";
import { isUnitary } from "../system/protocol.ts";
import { hasTwoStates } from "../system/site.ts";
import { SITE_STATES } from "../system/state.ts";
import { observable, TIME_AXIS } from "./observable.ts";
import { atChosenSites, origin, originAndSites, SITE_AXIS, sites, sumOverSites } from "./sites.ts";

function withoutZ(parameters: ModelParameters): string | undefined {
  if (hasTwoStates(siteTypeOf(parameters))) return undefined;
  return `needs sites of two states, which model "${parameters.model}" does not have here. ` +
    'The memory of its initial state is in "imbalance"';
}

function inBath(parameters: ModelParameters, advice: string): string | undefined {
  return isUnitary(protocolOf(parameters)) ? undefined : `has no formula in a bath from this state. ${advice}`;
}

const needsIsolation = (parameters: ModelParameters): string | undefined =>
  withoutZ(parameters) ?? inBath(parameters, "Leave dephasing out");

/** From a configuration Z_i(0) is a number, so the density gives it. */
export const autocorrelation = observable({
  label: "autocorrelation",
  definition: "The mean over the sites of Re ⟨Z_i(t) Z_i(0)⟩, where Z_i = 2 n_i - 1.",
  keys: {},
  refersTo: () => "all sites",
  axes: [TIME_AXIS],
  scatter: (lattice) => 0.4 / Math.sqrt(siteCount(lattice)),
  states: SITE_STATES,
  linear: true,
  cannotTake(parameters): string | undefined {
    if (initialStateOf(parameters).kind === "configuration") return withoutZ(parameters);
    return withoutZ(parameters) ?? inBath(parameters, 'A configuration would do, such as initial "random"');
  },
  questions: (lattice, _, state) => [
    state === "configuration" ? { kind: "density" } : { kind: "autocorrelation", scale: 1 / siteCount(lattice) },
  ],
  measure([answer], { system: { state }, timeCount }): Float64Array {
    if (state.kind !== "configuration") return answer;
    const { occupation } = state;
    return sumOverSites(answer, timeCount, (n, site) => (2 * n - 1) * (2 * occupation[site] - 1) / occupation.length);
  },
});

export const twoTime = observable({
  label: "two-time correlator",
  definition: "The connected correlator Re ⟨Z_i(t) Z_o(0)⟩ - ⟨Z_i(t)⟩⟨Z_o(0)⟩, where Z_i = 2 n_i - 1 and o is the " +
    "origin.",
  keys: { sites, origin },
  axes: [TIME_AXIS, SITE_AXIS],
  ends: originAndSites,
  states: ["tilted", "infinite-temperature"],
  isTrivialFrom: { configuration: "In a configuration Z_o(0) has no fluctuations, so twoTime is always 0." },
  linear: true,
  cannotTake: needsIsolation,
  questions: (_, { origin }) => [{ kind: "twoTime", origin }],
  measure: ([correlator], scene) => atChosenSites(correlator, scene),
});

export const otoc = observable({
  label: "OTOC",
  definition: "The out-of-time-order correlator ⟨C† C⟩ / 2 of the commutator C = [Z_i(t), Z_o(0)], where Z_i = 2 " +
    "n_i - 1 and o is the origin.",
  logarithmic: true,
  keys: { sites, origin },
  axes: [TIME_AXIS, SITE_AXIS],
  ends: originAndSites,
  states: SITE_STATES,
  cannotTake: needsIsolation,
  questions(lattice, { sites, origin }) {
    const wanted = new Uint8Array(siteCount(lattice)).fill(sites ? 0 : 1);
    for (const site of sites ?? []) wanted[site] = 1;
    return [{ kind: "otoc", origin, wanted }];
  },
  measure: ([correlator], scene) => atChosenSites(correlator, scene),
});
