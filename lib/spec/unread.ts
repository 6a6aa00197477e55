/** Warnings of keys that were given and that change nothing. Some keys are refused instead. */
import { dependsOnTime, OBSERVABLES } from "../observables/table.ts";
import { truncatesEntropies } from "../solvers/route.ts";
import { show } from "../support/errors.ts";
import { listedRealizations } from "./forms.ts";
import { KEY_NAMES, type KeyName, KEYS, OBSERVABLE_KEYS } from "./keys.ts";
import { routeOf } from "./plan.ts";
import { isRead, type Loose, whenRead } from "./readers.ts";
import type { Spec } from "./spec.ts";

/** The first may be a very long list, which is looked into only if the second is one too. */
const isSame = (given: unknown, usual: unknown): boolean =>
  given === usual || (typeof usual === "object" && JSON.stringify(given) === JSON.stringify(usual));

/** A resolved spec holds some defaults that nothing reads, so only other values count. */
function isSet(name: KeyName, spec: Loose): boolean {
  return spec[name] !== undefined && !isSame(spec[name], KEYS[name].default);
}

function notUsed(name: KeyName, spec: Loose, reason: string): string {
  return `${name} = ${show(spec[name])} is not used: ${reason}.`;
}

/** A warning for each of some keys that was given, unless its value is the one that is `used` anyway. */
export function unusedBy(reason: string, given: Loose, names: KeyName[], used: Loose = {}): string[] {
  return names.filter((name) => isSet(name, given) && !isSame(given[name], used[name]))
    .map((name) => notUsed(name, given, reason));
}

/** Which sites the observables look at, of those that no key directs. */
function fixedSites(spec: Spec): string[] {
  const fixed = spec.observables.filter((name) => OBSERVABLES[name].refersTo);
  const bySites = Map.groupBy(fixed, (name) => OBSERVABLES[name].refersTo!(spec));
  return [...bySites].map(([sites, names]) =>
    `Here ${names.join(" and ")} always ${names.length > 1 ? "refer" : "refers"} to ${sites}.`
  );
}

function unreadWarning(name: KeyName, spec: Spec): string {
  const meant = (KEYS[name].mistakenFor as KeyName[] | undefined)?.find((other) => isRead(other, spec));
  return [
    notUsed(name, spec, `it counts only if ${whenRead(name)}`),
    ...(OBSERVABLE_KEYS.includes(name) ? fixedSites(spec) : []),
    ...(meant ? [`Did you mean "${meant}"?`] : []),
  ].join(" ");
}

function unreadAmong(names: KeyName[], spec: Spec): string[] {
  return names.filter((name) => isSet(name, spec) && !isRead(name, spec)).map((name) => unreadWarning(name, spec));
}

/** Of a run. */
export function unreadWarnings(spec: Spec): string[] {
  // A target sets the tolerances under any method, and a stored run keeps them when its target changes.
  const hasTarget = spec.targetError !== undefined;
  const found = unreadAmong(KEY_NAMES.filter((name) => !(hasTarget && name === "tolerance")), spec);
  const isAimed = !hasTarget && isSet("entropyTolerance", spec) && isRead("entropyTolerance", spec);
  if (isAimed && !truncatesEntropies(routeOf(spec))) {
    found.push(notUsed("entropyTolerance", spec, `method "${spec.method}" truncates no entropy here`));
  }
  if (!spec.observables.some(dependsOnTime)) {
    found.push(
      ...unusedBy("no observable here depends on the time", spec, ["times", "timeAverage"], { timeAverage: 0 }),
    );
  }
  if ((spec.drive?.amplitude || spec.steps) && isRead("fraction", spec)) {
    found.push(...unusedBy("under a drive or steps a spectrum takes all the quasi-energies", spec, ["fraction"]));
  }
  const listed = listedRealizations(spec) ?? 0;
  if (spec.realizations < listed) {
    found.push(
      `fields lists ${listed} realisations, and realizations takes only the first ${spec.realizations}. ` +
        "Leave realizations out to take them all.",
    );
  }
  return found;
}

/** Of work that looks at the l-bits and measures nothing. `spec` is what `resolveModel` made of the keys `given`. */
export function unreadByInspection(given: Loose, spec: Spec): string[] {
  const others = KEY_NAMES.filter((name) => !OBSERVABLE_KEYS.includes(name));
  return [
    ...unreadAmong(others, spec),
    ...OBSERVABLE_KEYS.filter((name) => isSet(name, spec)).map((name) =>
      notUsed(name, spec, "it counts only in run and compare")
    ),
    ...(given.timeAverage ? [notUsed("timeAverage", given, "it counts only in run and compare")] : []),
    ...(isSet("statistics", spec) ? [notUsed("statistics", spec, "it counts only in run and report")] : []),
    ...(isSet("method", given)
      ? [notUsed("method", given, `this describes the H_eff of method "${spec.method}"`)]
      : []),
  ];
}
