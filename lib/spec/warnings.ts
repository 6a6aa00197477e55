/** Where a run cannot be trusted, or does not do what its spec seems to ask. */
import type { Plan } from "../methods/method.ts";
import { protocolOf } from "../model/build.ts";
import { POTENTIALS } from "../model/potentials/table.ts";
import { energyScale, isOneRealization } from "../model/scales.ts";
import { latestTime } from "../model/times.ts";
import { siteWarnings } from "../observables/sites.ts";
import { dependsOnTime, OBSERVABLES } from "../observables/table.ts";
import { driftOf, FLAG } from "../questions/flags.ts";
import type { Route } from "../solvers/route.ts";
import { rough } from "../support/errors.ts";
import { coherentUntil, isPeriodic, periodOf, roundedEnergy } from "../system/protocol.ts";
import { graphWarnings } from "./graph_warnings.ts";
import { holdingWarnings } from "./holding.ts";
import { movedTimeWarnings } from "./moved_times.ts";
import { planOf } from "./plan.ts";
import type { Spec } from "./spec.ts";
import { looseToleranceWarnings } from "./target.ts";
import { repeatsOneRealization, samplingWarnings } from "./time_average.ts";
import { unreadWarnings } from "./unread.ts";

const FLAG_NAMES = Object.keys(FLAG) as (keyof typeof FLAG)[];

/** How many realisations there are, and how many have each `FLAG`. */
export class FlagCounts {
  total = 0;
  degenerate = 0;
  fellBack = 0;
  symmetric = 0;
  degenerateLevels = 0;
  /** The most that the couplings of one may be off. */
  drift = 0;

  add(flags: number): void {
    this.total++;
    for (const name of FLAG_NAMES) if (flags & FLAG[name]) this[name]++;
    this.drift = Math.max(this.drift, driftOf(flags));
  }

  warnings(): string[] {
    const among = (count: number): string => `${count} of ${this.total} realisations`;
    const found: string[] = [];
    if (this.degenerate > 0) {
      found.push(
        `The one-particle spectrum is degenerate in ${among(this.degenerate)}. Any mixture of two orbitals of equal ` +
          "energy is also an orbital, so H_eff and its results depend on an arbitrary choice there. Add some " +
          'disorder, or use method "cluster" or "exact".',
      );
    }
    if (this.fellBack > 0) {
      found.push(
        `The Hartree-Fock iteration did not converge in ${
          among(this.fellBack)
        }. Those use the Anderson basis, so the ` +
          'average mixes two approximations. If they are many, compare it with a run that has basis "anderson".',
      );
    }
    if (this.symmetric > 0) {
      found.push(
        `A symmetry is left unresolved in ${
          among(this.symmetric)
        }. It may be a translation, a reflection, an exchange ` +
          "of particles and holes, the total spin or a product of Pauli matrices, or the lattice may have parts that " +
          "no hop joins. Levels with different quantum numbers do not repel, so the gap ratio is too low to tell " +
          "whether the system is localised. Add random fields on a connected lattice to break the symmetry.",
      );
    }
    if (this.degenerateLevels > 0) {
      found.push(
        `Some many-body levels are degenerate in ${among(this.degenerateLevels)}. A gap ratio counts as 0 there, and ` +
          "the eigenstates, and with them their entropies, are arbitrary. Add random fields to lift the degeneracy.",
      );
    }
    return found;
  }
}

function precisionWarnings(spec: Spec, plan: Plan, drift: number): string[] {
  if (!spec.observables.some(dependsOnTime)) return [];
  // An average does not feel the rounding of phases, so it is told only when single realisations have lost them.
  const single = spec.realizations === 1 || isOneRealization(spec);
  const protocol = protocolOf(spec);
  const carried = (energy: number): number => roundedEnergy(protocol, energy);
  const scale = energyScale(spec);
  const rounded = Math.max(carried(Math.max(scale, plan.roundedEnergy?.() ?? 0)), drift / 1e-16);
  const limit = (single ? Math.max(spec.tolerance, 1e-8) / rounded : 1e-2 / carried(scale)) / 1e-16;
  const coherent = coherentUntil(protocol, Math.max(spec.tolerance, 1e-8));
  if (Math.min(latestTime(spec.times), coherent) <= limit) return [];
  const periods = isPeriodic(protocol) ? ` (${rough(limit / periodOf(protocol))} periods)` : "";
  return [
    `Times past ${rough(limit)}${periods} are beyond the precision of one realisation's phases. A phase is an energy ` +
    "times t, and an energy has only 16 digits. So do not quote the values of a single realisation there. " +
    "Disorder averages are not affected.",
  ];
}

function inputWarnings(spec: Spec, route: Route): string[] {
  const found = spec.potential ? POTENTIALS[spec.potential].warnings?.(spec) ?? [] : [];
  if (spec.tilt !== 0 && !spec.bonds && spec.boundary[0] === "periodic" && spec.size[0] > 2) {
    const jump = rough(Math.abs(spec.tilt) * (spec.size[0] - 1));
    found.push(
      `The tilt makes the potential jump by ${jump} at the seam of the ring, between the last site and the first. ` +
        'That step acts as a wall. Use boundary "open" unless you want it.',
    );
  }
  if (spec.realizations > 1 && repeatsOneRealization(spec, route)) {
    const cause = spec.fields ? "fields" : spec.phase === undefined ? "no disorder" : "a phase";
    found.push(
      `With ${cause} given, every realisation is the same one, so the standard error of 0 means nothing. ` +
        "Take one realisation, or make something random, such as the initial state.",
    );
  }
  return [...found, ...graphWarnings(spec), ...siteWarnings(spec)];
}

/** What is known before a run, and with `counts` what its realisations have shown. */
export function specWarnings(spec: Spec, counts = new FlagCounts()): string[] {
  const plan = planOf(spec);
  return [
    ...plan.warnings(),
    ...holdingWarnings(spec),
    ...inputWarnings(spec, plan.route),
    ...samplingWarnings(spec, plan.route),
    ...movedTimeWarnings(spec),
    ...unreadWarnings(spec),
    ...new Set(spec.observables.flatMap((name) => OBSERVABLES[name].warnings?.(spec) ?? [])),
    ...looseToleranceWarnings(spec, plan.route),
    ...precisionWarnings(spec, plan, counts.drift),
    ...counts.warnings(),
  ];
}
