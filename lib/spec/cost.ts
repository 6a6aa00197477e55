/**
 * The time and memory of one realisation, on one core of the machine in `docs/performance.md`. The counts follow from
 * the decay of the orbitals; the constants and powers are fitted to measured runs. It never affects a number.
 */
import { dimensionOf, siteCount } from "../model/lattice.ts";
import { fermionScales } from "../model/parameters.ts";
import { SUPERPOSITION } from "../model/states/table.ts";
import type { Observable } from "../observables/observable.ts";
import { OBSERVABLES } from "../observables/table.ts";
import { ALWAYS_DENSE, DENSE_LIMIT } from "../orbitals/find.ts";
import { partnerCount, sectorDimension } from "./limits.ts";
import { effectiveDisorder, localizingTilt } from "./scales.ts";
import { layoutOf, type Spec } from "./spec.ts";
import { latestTime, timeCount } from "./times.ts";

export interface Cost {
  seconds: number;
  bytes: number;
  /** The seconds of each task, by its name. */
  stages: Record<string, number>;
}

/** How many orbitals matter to one. */
interface Extents {
  /** The sites in its support, and the orbitals that it hops to, dephases, and is tied to by G. */
  support: number;
  hops: number;
  dephased: number;
  tied: number;
}

function extentsOf(spec: Spec): Extents {
  const { hopping, interaction } = fermionScales(spec);
  const dimension = dimensionOf(spec);
  const sites = siteCount(spec);
  const disorder = Math.hypot(effectiveDisorder(spec), 6 * localizingTilt(spec));
  const ratio = disorder / Math.abs(hopping || 1e-30);
  const rate = Math.max(1e-3, Math.log1p((ratio / Math.E) ** 2) / 2 - 0.65 * (dimension - 1));
  /** The sites within the distance over which an amplitude falls by e^-depth. */
  const within = (depth: number): number =>
    Math.min(
      sites,
      spec.size.reduce(
        (all, length) => all * Math.min(length, 1 + [2, 1.5, 1.2][dimension - 1] * Math.max(0, depth) / rate),
        1,
      ),
    );
  // Amplitudes end at e^-34.5, and their products at e^-69; with no tolerance, chains of them tie orbitals still further.
  const support = within(34.5);
  const digits = Math.min(160, -Math.log(spec.tolerance));
  const local = within(
    Math.min(69, (Math.log(Math.abs(interaction) * latestTime(spec.times) + 1e-300) + 0.8 * digits) / 2),
  );
  const ranged = interaction === 0 ? 0 : Math.min(sites, partnerCount(spec));
  return {
    support,
    hops: within(Math.min(69, digits / 2 + 2)),
    dephased: Math.max(local, ranged),
    tied: within(digits / 4 + 1),
  };
}

function orbitalSeconds(spec: Spec, { support }: Extents): number {
  const sites = siteCount(spec);
  const dimension = dimensionOf(spec);
  const dense = 5e-5 + 1e-7 * sites ** 2 + 3e-10 * sites ** 3;
  const patched = sites * (dimension === 1 ? 1.4e-6 * support + 5e-9 * support ** 2 : 2.5e-9 * support ** 2);
  const isDense = sites <= ALWAYS_DENSE || (sites <= DENSE_LIMIT && (dimension === 3 || 3 * support > sites));
  return (spec.basis === "hartree-fock" ? 50 : 1) * (isDense ? dense : patched);
}

function couplingSeconds(spec: Spec, { support }: Extents, dephased: number): number {
  const partners = partnerCount(spec);
  return siteCount(spec) * 1.5e-9 * support *
    (dephased + Math.min(dephased, support) * Math.min(partners, support) / 2 + 2 * partners);
}

/** The seconds of the task that an observable needs. */
function observableSeconds(spec: Spec, { needs, meeting }: Observable, { hops, dephased, tied }: Extents): number {
  const sites = siteCount(spec);
  const times = timeCount(spec.times);
  const dimension = dimensionOf(spec);
  if (needs === "state vector") {
    return 2e-9 * sites ** 3 + (times + 2) * (5e-5 + 2.5e-8 * sites * sectorDimension(spec));
  }
  if (spec.initial === SUPERPOSITION) return sites * hops * (dephased + 4) * times * 1.5e-8 / dimension ** 2;
  const lanes = Math.ceil(times / 32) / 2 + times / 54;
  const elimination = lanes * (dephased + 4) * tied ** 3;
  if (needs === "density") return 4e-8 * sites * elimination * (tied / hops) ** 0.7 / dimension ** 2.3;
  const perSite = elimination * Math.min(sites, 1.5 * dephased + hops) / dimension ** 6;
  return perSite * (meeting ? 8e-9 * meeting(spec) * hops ** 0.35 : 6e-8 * hops ** 0.85);
}

/** The orbitals and J, which exist twice or three times over while they are gathered, sorted and shared. */
function basisBytes(spec: Spec, { support }: Extents, dephased: number): number {
  const sites = siteCount(spec);
  const dense = sites <= DENSE_LIMIT ? 30 * Math.min(sites, 3 * support) ** 2 : 0;
  return dense + sites * (1500 + 50 * support + 40 * dephased + 12 * partnerCount(spec));
}

function exactCost(spec: Spec): Cost {
  const states = sectorDimension(spec);
  const times = timeCount(spec.times);
  const seconds = 2e-4 + 2e-5 * states + states ** 2 * (1.2e-7 + 1.5e-9 * times) + 2.5e-10 * states ** 3;
  return { seconds, bytes: 44 * states ** 2 + 24 * states * times, stages: {} };
}

export function realizationCost(spec: Spec): Cost {
  if (spec.method === "exact") return exactCost(spec);
  const extents = extentsOf(spec);
  const sites = siteCount(spec);
  const times = timeCount(spec.times);
  const stages: Record<string, number> = {
    orbitals: orbitalSeconds(spec, extents),
    couplings: couplingSeconds(spec, extents, extents.dephased),
  };
  let bytes = basisBytes(spec, extents, extents.dephased) + 24 * sites * times + 8 * layoutOf(spec).length;
  for (const observable of spec.observables.map((name) => OBSERVABLES[name])) {
    const { needs } = observable;
    const shared = needs !== "covariance";
    stages[needs] = (shared ? 0 : stages[needs] ?? 0) + observableSeconds(spec, observable, extents);
    if (needs === "state vector") bytes += (40 + 6 * sites) * sectorDimension(spec) + 40 * sites ** 2;
  }
  // The phases of one tile and its surroundings, and the entries of one elimination.
  bytes += 24 * Math.min(32, times + 3) * extents.dephased * (Math.min(sites, 1000) + extents.tied);
  return { seconds: Object.values(stages).reduce((a, b) => a + b), bytes, stages };
}

/** The cost of looking at all the couplings of a realisation, the number of them, and the time to count resonances. */
export function inspectionCost(
  spec: Spec,
): { seconds: number; bytes: number; pairs: number; statisticsSeconds: number } {
  const extents = extentsOf(spec);
  const sites = siteCount(spec);
  const { support } = extents;
  const coupled = Math.min(sites, Math.max(2 ** dimensionOf(spec) * support, partnerCount(spec)));
  return {
    seconds: orbitalSeconds(spec, extents) + couplingSeconds(spec, extents, coupled),
    bytes: basisBytes(spec, extents, 3 * coupled),
    pairs: sites * coupled / 2,
    statisticsSeconds: sites * coupled * support * (1e-8 + 1.5e-9 * support),
  };
}
