/** When two studies can share a directory, and the study that holds them both. */
import { isTermPath } from "../input/terms.ts";
import { listTimes, risingTimes } from "../model/times.ts";
import { dependsOnTime } from "../observables/table.ts";
import { KEY_NAMES, type KeyName, KEYS, OBSERVABLE_KEYS, type Swept } from "../spec/keys.ts";
import { type Named, namesIn, partsOf, rulesOf, valueOf } from "../spec/named.ts";
import { isRead } from "../spec/readers.ts";
import type { Spec } from "../spec/spec.ts";
import { MOST_STATISTICS } from "../spec/statistics.ts";
import { resolveStudy, type Study } from "../spec/study.ts";
import { InputError, show } from "../support/errors.ts";

type Keys = Partial<Record<KeyName, unknown>>;

/** The keys that say how many realisations to take, and what to make of them. None changes a realisation. */
export const AVERAGING_KEYS = ["realizations", "targetError", "statistics"] as const satisfies KeyName[];
export type Averaging = Pick<Spec, typeof AVERAGING_KEYS[number]>;

/** The keys that a study can always grow in. */
const GROWING_KEYS: Named[] = ["observables", "times", ...AVERAGING_KEYS];
const MEASURING_KEYS: Named[] = [...GROWING_KEYS, ...OBSERVABLE_KEYS];
/** The keys that no two points of a directory differ in. The lists can be long, so they are compared only once. */
const FIXED_KEYS: KeyName[] = ["fields", "background", "bonds", "seed"];
const POINT_KEYS = KEY_NAMES.filter((name) => !MEASURING_KEYS.includes(name) && !FIXED_KEYS.includes(name));

export function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** What tells a point from the others of its directory, wherever a sweep lists it and whatever is measured there. */
export function pointIdentity(point: Spec): string {
  return JSON.stringify(POINT_KEYS.map((name) => point[name] ?? KEYS[name].neutral));
}

export function haveSameDisorder(a: Keys, b: Keys): boolean {
  return FIXED_KEYS.every((name) => isSame(a[name], b[name]));
}

export function haveSameAveraging(a: Averaging, b: Averaging): boolean {
  return AVERAGING_KEYS.every((name) => isSame(a[name], b[name]));
}

/** The larger number of realisations, the smaller target, and the statistics of both. */
export function averagingOfBoth(a: Averaging, b: Averaging): Averaging {
  const targets = [a, b].flatMap(({ targetError }) => targetError ?? []);
  const statistics = [...new Set([a, b].flatMap(({ statistics }) => statistics ?? []))].slice(0, MOST_STATISTICS);
  return {
    realizations: Math.max(a.realizations, b.realizations),
    ...(targets.length > 0 && { targetError: Math.min(...targets) }),
    ...(statistics.length > 0 && { statistics }),
  };
}

function hasPointsOf(whole: Study, part: Study): boolean {
  const known = new Set(whole.points.map(pointIdentity));
  return part.points.every((point) => known.has(pointIdentity(point)));
}

/** The values that a study gives to a key: a list if it is swept, one if it is not, or none. */
function valuesOf({ spec }: Study, name: Named): unknown[] {
  const swept = "sweep" in spec ? spec.sweep[name as Swept] : undefined;
  return swept ?? [valueOf(spec, name) ?? rulesOf(name).neutral].filter((value) => value !== undefined);
}

/** The items of both lists. They come in the order of the second if it has them all. */
function united<Item>(first: Item[], second: Item[]): Item[] {
  const lacking = (list: Item[], items: Item[]): Item[] =>
    items.filter((item) => !list.some((other) => isSame(item, other)));
  return lacking(second, first).length === 0 ? second : [...first, ...lacking(first, second)];
}

/**
 * The times at which either study measures something. If one has them all they stay as it writes them, and otherwise they
 * rise.
 */
function timesOfBoth(...studies: Study[]): Spec["times"] {
  const lists = studies.filter(({ spec }) => spec.observables.some(dependsOnTime)).map(({ spec }) => spec.times);
  const both = risingTimes(lists.flatMap(listTimes));
  return lists.length === 0
    ? studies[0].spec.times
    : lists.find((times) => risingTimes(times).length === both.length) ?? both;
}

/** What both studies measure. A key of the observables comes from a study that reads it. */
function measuredByBoth(stored: Study, asked: Study): Keys {
  const sourceOf = (name: KeyName): Study => isRead(name, stored.spec) ? stored : asked;
  return {
    ...Object.fromEntries(OBSERVABLE_KEYS.map((name) => [name, sourceOf(name).spec[name]])),
    observables: united(stored.spec.observables, asked.spec.observables),
    times: timesOfBoth(stored, asked),
    ...averagingOfBoth(stored.spec, asked.spec),
  };
}

/** Specs that may have the points of both studies. Only a key that one of them sweeps can take new values. */
function candidates(stored: Study, asked: Study): Keys[] {
  if (hasPointsOf(asked, stored)) return [asked.spec];
  if (hasPointsOf(stored, asked)) return [stored.spec];
  const swept = namesIn(stored.spec, asked.spec).filter((name) =>
    [...stored.swept, ...asked.swept].includes(name as Swept)
  );
  const lists = swept.map((name) => [name, united(valuesOf(stored, name), valuesOf(asked, name))]);
  // One may have a key that the other's points do not read, or state one that follows from the other's lattices.
  const shared = [{ ...asked.spec, ...stored.spec }, stored.spec, asked.spec];
  return swept.length === 0 ? [] : shared.map((keys) => ({ ...keys, sweep: Object.fromEntries(lists) }));
}

/** The keys that both studies read, that neither lists the other's value of, and whose values differ. */
function conflicts(stored: Study, asked: Study): Named[] {
  const reads = ({ points }: Study, name: Named): boolean =>
    isTermPath(name) || points.some((point) => isRead(name, point));
  return namesIn(stored.spec, asked.spec).filter((name) => {
    const before = valuesOf(stored, name);
    const after = valuesOf(asked, name);
    if (GROWING_KEYS.includes(name) || partsOf(name).length > 0 || isSame(before, after)) {
      return false;
    }
    if (OBSERVABLE_KEYS.includes(name as KeyName)) return reads(stored, name) && reads(asked, name);
    if (before.length === 0) return reads(stored, name);
    if (after.length === 0) return reads(asked, name);
    return ![...stored.swept, ...asked.swept].includes(name as Swept);
  });
}

function anotherSpec(stored: Study, asked: Study, keys: Named[], path: string): InputError {
  const shown = (study: Study, name: Named): string =>
    show(study.swept.includes(name as Swept) ? valuesOf(study, name) : valuesOf(study, name)[0]);
  const details = keys.map((name) => `${name} is ${shown(stored, name)} there, not ${shown(asked, name)}`);
  const canSweep = keys.every((name) =>
    rulesOf(name).sweepable && [stored, asked].every((study) => valuesOf(study, name).length > 0)
  );
  const gainsDrive = keys.every((name) => rulesOf(name).partOf?.[0] === "drive") && !canSweep;
  const hint = canSweep
    ? ". To keep both, list both in a sweep."
    : gainsDrive
    ? ". A drive moves the times to whole periods, even at an amplitude of 0, so it needs a directory of its own."
    : "";
  return new InputError(keys[0], `${path} holds a run of another spec: ${details.join("; ")}${hint}`);
}

/**
 * The study with the points, observables, times and realisations of both. It keeps the order of the stored one, unless the
 * other adds to it. Studies that differ in any other way are refused.
 */
export function joinStudies(stored: Study, asked: Study, path: string): Study {
  const differing = conflicts(stored, asked);
  if (differing.some((name) => !isTermPath(name) && !POINT_KEYS.includes(name))) {
    throw anotherSpec(stored, asked, differing, path);
  }
  const measured = measuredByBoth(stored, asked);
  const measuresNoMore = asked.spec.observables.every((name) => stored.spec.observables.includes(name)) &&
    measured.times === stored.spec.times;
  if (hasPointsOf(stored, asked) && measuresNoMore) {
    const both = averagingOfBoth(stored.spec, asked.spec);
    return haveSameAveraging(both, stored.spec) ? stored : resolveStudy({ ...stored.spec, ...both });
  }
  let cause = "no sweep has the points of both";
  for (const candidate of candidates(stored, asked)) {
    try {
      const joined = resolveStudy({ ...candidate, ...measured });
      if (hasPointsOf(joined, stored) && hasPointsOf(joined, asked)) return joined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      cause = error.message;
    }
  }
  if (differing.length > 0) throw anotherSpec(stored, asked, differing, path);
  throw new InputError(
    "directory",
    `${path} cannot take this spec beside its own, since a study has each observable at each point and time: ${cause}`,
  );
}
