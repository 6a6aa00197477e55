/** Where the physics of a run cannot be trusted. `docs/accuracy.md` has the measurements behind the thresholds. */
import { dimensionOf } from "../model/lattice.ts";
import { fermionScales } from "../model/parameters.ts";
import { POTENTIALS } from "../model/potentials/table.ts";
import { initialOccupation, particleCount } from "../model/states/table.ts";
import { effectiveDisorder, energyScale, localizingTilt } from "./scales.ts";
import type { Spec } from "./spec.ts";
import { latestTime } from "./times.ts";

/** What can happen to one realisation. Stored runs hold these bits. */
export const FLAG = { degenerate: 1, fellBack: 2 } as const;

/** How many realisations there are, and how many have each flag. */
export interface FlagCounts {
  total: number;
  degenerate: number;
  fellBack: number;
}

/** The least W / (2 |hopping|) by dimension, and the greatest |V| / W. */
const LEAST_DISORDER = [3, 10, 20];
const MOST_INTERACTION = 0.05;

const short = (x: number): string => x >= 1e4 ? x.toExponential(0).replace("+", "") : String(Number(x.toPrecision(3)));

/** What localises the orbitals, a tilt included, beside the least that the method needs. Null where H_eff is exact. */
export function localizingStrength(spec: Spec): { disorder: number; least: number } | null {
  const { hopping, interaction } = fermionScales(spec);
  const dimension = dimensionOf(spec);
  if (spec.method !== "lbit" || interaction === 0 || hopping === 0) return null;
  const disorder = Math.max(effectiveDisorder(spec), 2 * localizingTilt(spec));
  return { disorder, least: 2 * Math.abs(hopping) * LEAST_DISORDER[dimension - 1] };
}

export function methodWarnings(spec: Spec): string[] {
  const strength = localizingStrength(spec);
  const found: string[] = [];
  if (!strength) return found;
  const { disorder, least } = strength;
  const { interaction } = fermionScales(spec);
  const dimension = dimensionOf(spec);
  const spread = effectiveDisorder(spec);
  const check = "Check it with `lbit diagnose` or `lbit compare`.";
  if (disorder < least * (1 - 1e-12)) {
    found.push(
      `The disorder is too weak for the method: W = ${short(spread)}, where ${dimension}D needs about ${
        short(least)
      }. ${check}`,
    );
  }
  if (Math.abs(interaction) > MOST_INTERACTION * Math.max(disorder, least) * (1 + 1e-12)) {
    const most = short(MOST_INTERACTION * Math.max(disorder, least));
    found.push(
      `The interaction is too large for the method: |V| = ${
        short(Math.abs(interaction))
      }, above about ${most}. ${check}`,
    );
  }
  if (Math.abs(interaction) * latestTime(spec.times) > 1e25) {
    found.push(
      `Times past ${
        short(1e25 / Math.abs(interaction))
      } reach the rounding floor of the couplings J: even averages are unreliable there.`,
    );
  }
  return found;
}

function precisionWarnings(spec: Spec): string[] {
  // An average does not feel the rounding of phases, so it is told only when single realisations have lost them.
  const single = spec.realizations === 1 || spec.fields !== undefined;
  const limit = (single ? Math.max(spec.tolerance, 1e-8) : 1e-2) / (1e-16 * energyScale(spec));
  if (latestTime(spec.times) <= limit) return [];
  return [
    `Times past ${
      short(limit)
    } are beyond the precision of one realisation's phases: its values there belong to a model ` +
    "within rounding of this one. Disorder averages are not affected.",
  ];
}

function inputWarnings(spec: Spec): string[] {
  const found = spec.potential ? POTENTIALS[spec.potential].warnings?.(spec) ?? [] : [];
  const { interaction } = fermionScales(spec);
  if (spec.tilt !== 0 && spec.boundary[0] === "periodic" && spec.size[0] > 2) {
    found.push(
      `The tilt makes the potential jump by ${
        short(Math.abs(spec.tilt) * (spec.size[0] - 1))
      } at the seam of the ring.`,
    );
  }
  if (spec.method === "lbit" && interaction !== 0 && Math.abs(spec.tilt) > effectiveDisorder(spec) / 4) {
    found.push(
      "A tilt spaces the levels equally, so two particles can hop in opposite directions in resonance; H_eff leaves that out.",
    );
  }
  if (spec.fields && spec.disorder !== undefined) {
    found.push(`disorder = ${spec.disorder} is not used, because fields are given.`);
  }
  if (spec.fields && spec.realizations > 1 && spec.initial !== "random") {
    found.push("With fields given, every realisation is the same one, so the standard error of 0 means nothing.");
  }
  if (
    spec.observables.includes("imbalance") && /^(0+|random)$/.test(spec.initial) &&
    particleCount(initialOccupation(spec, 0)!) === 0
  ) {
    found.push("The lattice is empty, so the imbalance has no meaning; it is given as 0.");
  }
  return found;
}

export function flagWarnings({ total, degenerate, fellBack }: FlagCounts): string[] {
  const found: string[] = [];
  const among = (count: number): string => `${count} of ${total} realisations`;
  if (degenerate > 0) {
    found.push(
      `The one-particle spectrum is degenerate in ${
        among(degenerate)
      }: the orbitals, and with them H_eff, are arbitrary there.`,
    );
  }
  if (fellBack > 0) {
    found.push(`The Hartree-Fock iteration did not converge in ${among(fellBack)}; those use the Anderson basis.`);
  }
  return found;
}

export function warningsFor(spec: Spec, counts: FlagCounts): string[] {
  return [...methodWarnings(spec), ...inputWarnings(spec), ...precisionWarnings(spec), ...flagWarnings(counts)];
}

export function countFlags(counts: FlagCounts, flags: number): void {
  counts.total++;
  if (flags & FLAG.degenerate) counts.degenerate++;
  if (flags & FLAG.fellBack) counts.fellBack++;
}
