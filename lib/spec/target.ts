/** What `targetError` implies before any realisation is computed: the tolerances, and a guess of the count. */
import { siteCount } from "../lattice/box.ts";
import { OBSERVABLES } from "../observables/table.ts";
import { cutsOf, type Route } from "../solvers/route.ts";
import { FIRST_CHECK } from "../statistics/stopping.ts";
import { InputError, invalid } from "../support/errors.ts";
import { realizationCost, routeOf } from "./plan.ts";
import type { StudyInput } from "./schema.ts";
import { keysFor, type Spec } from "./spec.ts";
import { repeatsOneRealization } from "./time_average.ts";

/** Up to this many sites the whole state vector gives an entropy at about the cost of a truncated one. */
const CHEAP_VECTOR_SITES = 16;
/** The scatter among realisations of a value that is no average over sites, such as one density or an entropy. */
const USUAL_SCATTER = 0.35;

const clamp = (x: number, least: number, most: number): number => Math.min(Math.max(x, least), most);

/**
 * The loosest tolerances that shift an average by less than ε / 10. The errors of the terms mostly cancel among the
 * realisations, but the cuts of an entropy all lower it. `docs/reference/accuracy.md` has the measured shifts.
 */
export function tolerancesFor(target: number): { tolerance: number; entropyTolerance: number } {
  return {
    tolerance: Math.min(2 * target, 0.03),
    entropyTolerance: clamp(Number((target / 5).toPrecision(12)), 1e-8, 0.05),
  };
}

/** With a target and no `tolerance`, it fills in the tolerances. All the points of a sweep get the same. */
export function withTargetTolerances(input: StudyInput): StudyInput {
  const { targetError, observables = [], size, sweep } = input;
  if (targetError === undefined || input.tolerance !== undefined) return input;
  const { tolerance, entropyTolerance } = tolerancesFor(targetError);
  const isLarge = (sweep?.size ?? [size ?? []]).some((size) => siteCount({ size }) > CHEAP_VECTOR_SITES);
  const cutsEntropies = isLarge && observables.some((name) => OBSERVABLES[name].entropic);
  return {
    ...input,
    tolerance,
    entropyTolerance: input.entropyTolerance ?? (cutsEntropies ? entropyTolerance : undefined),
  };
}

function isRandom(spec: Spec): boolean {
  // Without disorder, the fields are as fixed as those of a wave with a given phase.
  return !repeatsOneRealization(spec.disorder === 0 ? { ...spec, phase: 0 } : spec, routeOf(spec));
}

/** Refuses a target that the points of a study have no way to aim at. */
export function checkTarget(points: Spec[]): void {
  const [{ targetError, realizations }] = points;
  if (targetError === undefined) return;
  if (!points.some(isRandom)) {
    throw new InputError(
      "targetError",
      "targetError needs something random to average over, such as a disorder above 0, bondDisorder or a random " +
        `initial state. Here every realisation is the same one; got ${targetError}`,
    );
  }
  if (realizations < 2) throw invalid("realizations", "at least 2 with targetError, as the most to take", realizations);
}

/** The realisations that a spec will take. With a target it is a guess, good to a factor of a few. */
export function expectedCount(spec: Spec): number {
  const { targetError, observables, realizations } = spec;
  if (targetError === undefined) return realizations;
  const scatter = Math.max(
    ...observables.map((name) => OBSERVABLES[name].scatter?.(spec, keysFor(spec, name)) ?? USUAL_SCATTER),
  );
  return Math.min(realizations, Math.max(FIRST_CHECK, Math.ceil((scatter / targetError) ** 2)));
}

/** A tolerance that was given, or that a stored run has kept, may be too loose for the target. */
export function looseToleranceWarnings(spec: Spec, route: Route): string[] {
  if (spec.targetError === undefined) return [];
  const wanted = tolerancesFor(spec.targetError);
  const cuts = cutsOf(route);
  return (["tolerance", "entropyTolerance"] as const).filter((name) => (cuts?.[name] ?? 0) > 2 * wanted[name]).map(
    (name) =>
      `${name} = ${cuts![name]} may shift the means by more than a fifth of targetError = ${spec.targetError}, and ` +
      `stderr does not show that shift. Leave ${name} out, and the target will choose ${wanted[name]}. A stored run ` +
      "keeps the tolerances that it began with, so it then needs a new folder.",
  );
}

/** The first realisations, from whose scatter the count is estimated. */
export const pilotCount = ({ realizations }: Spec): number => Math.min(FIRST_CHECK, realizations);

export function pilotSeconds(points: Spec[]): number {
  return points.reduce((sum, spec) => sum + pilotCount(spec) * realizationCost(spec).seconds, 0);
}
