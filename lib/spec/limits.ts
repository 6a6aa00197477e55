/** Refuses, before any work, the specs that a method cannot take. */
import { STATE_LIMIT, STATE_SITE_LIMIT } from "../fock/effective_state.ts";
import { EXACT_LIMIT } from "../fock/exact.ts";
import { binomial } from "../fock/sector.ts";
import { siteCount, stepLimits } from "../model/lattice.ts";
import { initialOccupation, particleCount, SUPERPOSITION } from "../model/states/table.ts";
import { interactionRange } from "../model/system.ts";
import { OBSERVABLE_NAMES, OBSERVABLES } from "../observables/table.ts";
import { InputError, invalid } from "../support/errors.ts";
import type { Spec } from "./spec.ts";
import { timeCount } from "./times.ts";

/** The most entries of V_ij, and of a table of times × sites or states. */
const MOST_PAIRS = 2 ** 24;
const MOST_CELLS = 1e8;

/** The number of states with the initial state's particle number. */
export function sectorDimension(spec: Spec): number {
  return binomial(siteCount(spec), particleCount(initialOccupation(spec, 0)!));
}

/** About how many sites interact with one. */
export function partnerCount(spec: Spec): number {
  const range = interactionRange(spec);
  if (range === 1) return 2 * spec.size.length;
  return stepLimits(spec, range).reduce(
    (all, [back, forth], axis) => all * Math.min(spec.size[axis], forth - back + 1),
    1,
  );
}

function checkSector(spec: Spec, key: string, what: string, limit: number, example: string): void {
  const sites = siteCount(spec);
  if (sites > STATE_SITE_LIMIT) {
    throw new InputError(key, `${key} ${what} takes at most ${STATE_SITE_LIMIT} sites; got ${sites}`);
  }
  const dimension = sectorDimension(spec);
  const shown = dimension < 1e9 ? dimension : dimension.toExponential(1);
  if (dimension > limit) {
    throw new InputError(
      key,
      `${key} ${what} takes at most ${limit} many-body states (${example}); got ${shown} on ${sites} sites`,
    );
  }
}

function checkSuperposition(spec: Spec): void {
  const supported = OBSERVABLE_NAMES.filter((name) => OBSERVABLES[name].superposition);
  const other = spec.observables.find((name) => !supported.includes(name));
  const when = `when initial is ${SUPERPOSITION}`;
  if (other) throw invalid("observables", `${supported.join(" or ")} ${when}`, other);
  if (spec.method !== "lbit") throw invalid("method", `"lbit" ${when}`, spec.method);
  if (spec.model === "xxz" && spec.boundary[0] === "periodic") {
    throw invalid(
      "boundary",
      `"open" for the XXZ chain ${when}, which has no fixed parity to close a ring with`,
      "periodic",
    );
  }
}

export function checkLimits(spec: Spec): void {
  const sites = siteCount(spec);
  const times = timeCount(spec.times);
  if (spec.initial === SUPERPOSITION) checkSuperposition(spec);
  const entanglement = spec.observables.find((name) => OBSERVABLES[name].needs === "state vector");
  if (spec.method === "exact") checkSector(spec, "method", '"exact"', EXACT_LIMIT, "15 sites at half filling");
  else if (entanglement) checkSector(spec, "observables", `"${entanglement}"`, STATE_LIMIT, "22 sites at half filling");
  if (sites * partnerCount(spec) > MOST_PAIRS) {
    const requirement = `small enough that each of the ${sites} sites has at most ${
      Math.floor(MOST_PAIRS / sites)
    } partners`;
    throw invalid("interactionCutoff", requirement, spec.interactionCutoff);
  }
  const width = Math.max(sites, spec.sites?.length ?? 0, spec.method === "exact" ? 3 * sectorDimension(spec) : 0);
  if (times * width > MOST_CELLS) {
    throw invalid("times", `at most ${Math.floor(MOST_CELLS / width)} in number at this size`, times);
  }
}
