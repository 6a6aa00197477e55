/** Where H_eff cannot be trusted. `docs/accuracy.md` has the measurements behind the thresholds. */
import { dimensionOf } from "../model/lattice.ts";
import { scalesOf } from "../model/models/table.ts";
import type { Problem } from "../model/problem.ts";
import { effectiveDisorder, localizingTilt } from "../model/scales.ts";
import { latestTime } from "../model/times.ts";
import { rough } from "../support/errors.ts";

/** The least W / (2 |hopping|), by dimension. */
const LEAST_DISORDER = [3, 10, 20];
/** The greatest |V| / W. */
const MOST_INTERACTION = 0.05;
/** The greatest |V| t, past which the rounding of the orbitals dephases them. */
const MOST_DEPHASING = 1e25;
const CHECK = "`lbit compare` measures the error.";

/** What localises the orbitals, a tilt included, beside the least that the method needs. Null where H_eff is exact. */
export function localizingStrength(problem: Problem): { disorder: number; least: number } | null {
  const { hopping, interaction } = scalesOf(problem);
  if (interaction === 0 || hopping === 0) return null;
  const disorder = Math.max(effectiveDisorder(problem), 2 * localizingTilt(problem));
  return { disorder, least: 2 * Math.abs(hopping) * LEAST_DISORDER[dimensionOf(problem) - 1] };
}

export function rangeWarnings(problem: Problem): string[] {
  const strength = localizingStrength(problem);
  if (!strength) return [];
  const { disorder, least } = strength;
  const interaction = Math.abs(scalesOf(problem).interaction);
  const most = MOST_INTERACTION * Math.max(disorder, least);
  const found: string[] = [];
  if (disorder < least * (1 - 1e-12)) {
    const needed = `where ${dimensionOf(problem)}D needs about ${rough(least)}`;
    found.push(
      `The disorder is too weak for the method: W = ${rough(effectiveDisorder(problem))}, ${needed}. ` +
        `Use method "cluster" at early times, or "exact" on a small lattice. ${CHECK}`,
    );
  }
  if (interaction > most * (1 + 1e-12)) {
    const excess = `|V| = ${rough(interaction)}, above about ${rough(most)}`;
    found.push(
      `The interaction is too large for the method: ${excess}. ` +
        `Use method "cluster", which keeps the full H. ${CHECK}`,
    );
  }
  return found;
}

export function roundingWarnings(problem: Problem): string[] {
  const limit = MOST_DEPHASING / Math.abs(scalesOf(problem).interaction);
  if (!localizingStrength(problem) || latestTime(problem.times) <= limit) return [];
  return [
    `Times past ${rough(limit)} reach the rounding floor of the couplings J: even averages are unreliable there.`,
  ];
}

export function tiltWarnings(problem: Problem): string[] {
  if (scalesOf(problem).interaction === 0 || Math.abs(problem.tilt) <= effectiveDisorder(problem) / 4) return [];
  return [
    "A tilt spaces the levels equally, so two particles can hop in opposite directions in resonance; " +
    'H_eff leaves that out. Method "cluster" keeps it.',
  ];
}
