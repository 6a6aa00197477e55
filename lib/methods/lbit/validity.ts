/** Where H_eff cannot be trusted. `docs/reference/accuracy.md` has the measurements behind the thresholds. */
import { rangeOf } from "../../lattice/box.ts";
import { shapeOf } from "../../lattice/shape.ts";
import { protocolOf } from "../../model/build.ts";
import { type LocalFields, localFields, type Share } from "../../model/local_fields.ts";
import type { Problem } from "../../model/problem.ts";
import { effectiveDisorder, localizingTilt, scalesOf } from "../../model/scales.ts";
import { latestTime } from "../../model/times.ts";
import { rough } from "../../support/errors.ts";
import { dephasingOf, isUnitary } from "../../system/protocol.ts";

/** The least W / (2 |hopping|), by dimension. */
const LEAST_DISORDER = [3, 10, 20];
/** The greatest |V| / W. */
const MOST_INTERACTION = 0.05;
/** The greatest |V| t, past which the rounding of the orbitals dephases them. */
const MOST_DEPHASING = 1e25;
/** The share of flat bonds under uniform disorder of the least strength, 1 - (5/6)². */
const USUAL_FLAT = 11 / 36;
/** The shares of fields that may repeat, and that may lie on a ramp. Random ones give under 0.04 and 0.02. */
const MOST_REPEATING = 0.2;
const MOST_EVEN = 0.2;
/** The standard deviations by which a small lattice may pass those. */
const CHANCE = 1.6;
/** A hopping that is cut off before this distance has no long-range resonances to speak of. */
const LONG_HOP = 4;
/** The greatest |A| W / ω, which is about how many quanta of a drive a hop can take. */
const MOST_QUANTA = 0.8;
/** The greatest γ / |2 hopping|. */
const WEAK_BATH = 0.1;
const CHECK = "To measure the error, give the same spec to `lbit compare`.";

/** Whether H_eff gives what H does, whatever the fields. */
export function isExact(problem: Problem): boolean {
  const { hopping, interaction } = scalesOf(problem);
  return (interaction === 0 && isUnitary(protocolOf(problem))) || hopping === 0;
}

/** What localises the orbitals, a tilt included, beside the least that the method needs. Null where H_eff is exact. */
export function localizingStrength(problem: Problem): { disorder: number; least: number } | null {
  if (isExact(problem)) return null;
  const { hopping } = scalesOf(problem);
  const disorder = Math.max(effectiveDisorder(problem), 2 * localizingTilt(problem));
  return { disorder, least: 2 * Math.abs(hopping) * LEAST_DISORDER[shapeOf(problem).dimension - 1] };
}

/** Whether a share is above a usual one by more than chance. */
function exceeds({ cases, found }: Share, usual: number): boolean {
  return found > usual * cases + CHANCE * Math.sqrt(usual * (1 - usual) * cases);
}

const looked = new WeakMap<Problem, LocalFields>();

/** Explicit fields from site to site, where a bond is flat if its ends differ by under a third of the least disorder. */
function lookAt(problem: Problem, least: number): LocalFields {
  if (!looked.has(problem)) looked.set(problem, localFields(problem, least / 3));
  return looked.get(problem)!;
}

/** How explicit fields fail to localise, if they do, in words. */
function localWeakness(problem: Problem, least: number): string | undefined {
  if (!problem.fields) return undefined;
  const { flat, longestFlat, repeating } = lookAt(problem, least);
  const percent = ({ cases, found }: Share): string => `${Math.round(100 * found / cases)}%`;
  const step = `differ by less than ${rough(least / 3)}`;
  if (exceeds(flat, USUAL_FLAT)) return `${percent(flat)} of the neighbouring fields ${step}`;
  // Random fields that are strong enough have such a run in under one lattice of a hundred.
  if (longestFlat > (Math.log(flat.cases) + 5) / -Math.log(USUAL_FLAT)) {
    return `along a stretch of ${longestFlat + 1} sites, all neighbouring fields ${step}`;
  }
  return exceeds(repeating, MOST_REPEATING) ? `${percent(repeating)} of the fields repeat a few sites on` : undefined;
}

/** Resonant pairs of sites lie at every distance if α ≤ d, and with interaction resonant pairs of such pairs if α < 2d. */
function longHopWarnings(problem: Problem, advice: string): string[] {
  const { hoppingExponent = Infinity } = problem;
  const least = 2 * shapeOf(problem).dimension;
  if (hoppingExponent >= least || rangeOf(problem, "hopping") < LONG_HOP) return [];
  return [
    `Hopping that falls as r^-${hoppingExponent} makes resonances at long distances: far sites of nearly equal energy ` +
    "exchange particles. The method leaves that out, so the system may look more localised than it is. " +
    `It needs a hoppingExponent of at least ${least}, or a short hoppingCutoff. ${advice}`,
  ];
}

function rangeWarnings(problem: Problem): string[] {
  const strength = localizingStrength(problem);
  if (!strength) return [];
  const { disorder, least } = strength;
  const interaction = Math.abs(scalesOf(problem).interaction);
  const most = MOST_INTERACTION * Math.max(disorder, least);
  const found: string[] = [];
  const advice = `Use method "cluster" at early times, or "exact" on a small lattice. ${CHECK}`;
  const overlap =
    "The orbitals then overlap, and the interaction moves particles between them. The method leaves that " +
    "out, so the system may look more localised than it is.";
  const local = localWeakness(problem, least);
  if (disorder < least * (1 - 1e-12)) {
    const needed = `where ${shapeOf(problem).dimension}D needs about ${rough(least)}`;
    found.push(
      `The disorder is too weak for the method: W = ${rough(effectiveDisorder(problem))}, ${needed}. ` +
        `${overlap} ${advice}`,
    );
  } else if (local) {
    found.push(`The disorder is too weak for the method, however wide its spread: ${local}. ${overlap} ${advice}`);
  }
  found.push(...longHopWarnings(problem, advice));
  if (interaction > most * (1 + 1e-12)) {
    const excess = `|V| = ${rough(interaction)}, above about ${rough(most)}`;
    found.push(
      `The interaction is too large for the method: ${excess}. The method is right only to first order in V, so ` +
        "its values may be far from those of H. " + `Use method "cluster", which keeps the full H. ${CHECK}`,
    );
  }
  return found;
}

export function roundingWarnings(problem: Problem): string[] {
  const limit = MOST_DEPHASING / Math.abs(scalesOf(problem).interaction);
  if (!localizingStrength(problem) || !isUnitary(protocolOf(problem)) || latestTime(problem.times) <= limit) return [];
  return [
    `Times past ${rough(limit)} reach the rounding floor of the couplings J. Distant l-bits then dephase through ` +
    "rounding errors and not through their true couplings, so even averages are unreliable there. Use earlier times.",
  ];
}

function tiltWarnings(problem: Problem): string[] {
  const strength = localizingStrength(problem);
  const isTilted = Math.abs(problem.tilt) > effectiveDisorder(problem) / 4;
  if (!strength || !(isTilted || (problem.fields && exceeds(lookAt(problem, strength.least).even, MOST_EVEN)))) {
    return [];
  }
  return [
    "A tilt spaces the levels equally, so two particles can hop in opposite directions at no cost in energy. The " +
    'method leaves that out, so it may miss a slow relaxation. Use method "cluster", which keeps such hops.',
  ];
}

function protocolWarnings(problem: Problem): string[] {
  if (isExact(problem)) return [];
  const protocol = protocolOf(problem);
  const dephasing = dephasingOf(protocol);
  const weak = WEAK_BATH * 2 * Math.abs(scalesOf(problem).hopping);
  if (dephasing > weak * (1 + 1e-12)) {
    return [
      `The bath is not weak: γ = ${rough(dephasing)}, above about ${
        rough(weak)
      }. The method finds its rates to first ` +
      "order in γ, so the decay may be too fast or too slow. " +
      `Use method "cluster", which keeps the full Lindblad equation. ${CHECK}`,
    ];
  }
  if (protocol.kind !== "drive") return [];
  const quanta = Math.abs(protocol.amplitude) * localizingStrength(problem)!.disorder / protocol.frequency;
  if (quanta <= MOST_QUANTA * (1 + 1e-12)) return [];
  return [
    `The drive is slow or strong enough to delocalise: A W / ω = ${rough(quanta)}, above about ${MOST_QUANTA}. ` +
    "The method leaves out the heating that follows, so the system may look more localised than it is. " +
    `Use method "cluster" at early times. ${CHECK}`,
  ];
}

/** Every reason to distrust H_eff. */
export function effectiveWarnings(problem: Problem): string[] {
  return [rangeWarnings, roundingWarnings, tiltWarnings, protocolWarnings].flatMap((warnings) => warnings(problem));
}
