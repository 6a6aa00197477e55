/** A study is one spec, or the points of a sweep. */
import { isTermPath } from "../input/terms.ts";
import { validate } from "../input/validate.ts";
import { invalid, show } from "../support/errors.ts";
import { drawSeed } from "../support/random.ts";
import { resolveLattice } from "./forms.ts";
import { KEY_NAMES, type KeyName, KEYS, type Swept, type SweptKey } from "./keys.ts";
import { partsOf, termsWithout, valueOf } from "./named.ts";
import { lengthOfSlots } from "./layout.ts";
import { checkDistributionFits } from "./limits.ts";
import { layoutOf, resultLength } from "./plan.ts";
import { MOST_POINTS } from "./ranges.ts";
import { isRead } from "./readers.ts";
import { resolveChecked, withImpliedKeys } from "./resolve.ts";
import { specSchema, type StudyInput, type SweepInput } from "./schema.ts";
import type { Spec } from "./spec.ts";
import { checkTarget, expectedCount } from "./target.ts";

/** A resolved sweep: the keys that its points share, and the lists. It reruns as it stands. */
export type SweepSpec = Omit<Spec, SweptKey> & Partial<Pick<Spec, SweptKey>> & Pick<SweepInput, "sweep">;

export interface Study {
  spec: Spec | SweepSpec;
  /** Every combination of the swept values, the last key varying fastest. They share one seed. */
  points: Spec[];
  swept: Swept[];
}

/** Results are plain lists, and must fit in the JavaScript heap. */
const MOST_VALUES = 6e7;

/** The keys of each point of a sweep, before they are resolved. */
export function expandSweep({ sweep = {}, ...shared }: StudyInput): { inputs: StudyInput[]; swept: Swept[] } {
  const swept = (Object.keys(sweep) as Swept[]).filter((key) => sweep[key] !== undefined);
  const count = swept.reduce((product, key) => product * sweep[key]!.length, 1);
  if (count > MOST_POINTS) throw invalid("sweep", `at most ${MOST_POINTS} points`, count);
  if (shared.fields && sweep.disorder) throw invalid("sweep", "without disorder when fields are given", sweep);
  if (new Set(sweep.size?.map((size) => size.length)).size > 1) {
    throw invalid("sweep", "over sizes of one dimension", sweep.size);
  }
  let inputs = [{ ...shared, seed: shared.seed ?? drawSeed() }];
  for (const key of swept) {
    const values: unknown[] = sweep[key]!;
    if (isTermPath(key) && !Object.hasOwn(shared.terms ?? {}, key.split(".")[1])) {
      throw invalid("sweep", `over the numbers of the terms ${show(Object.keys(shared.terms ?? {}))}`, key);
    }
    if (new Set(values.map(String)).size < values.length) {
      throw invalid("sweep", `without repeated values of ${key}`, values);
    }
    inputs = inputs.flatMap((point) => values.map((value) => ({ ...point, [key]: value })));
  }
  return { inputs, swept };
}

/** A key that some points read is left out of those that would refuse it. Points that this makes alike are run once. */
function withoutUnread(inputs: StudyInput[], swept: Swept[]): StudyInput[] {
  const partly = KEY_NAMES.filter((name) => KEYS[name].refusedIfUnread && inputs.some((input) => isRead(name, input)));
  const distinct = new Map<string, StudyInput>();
  for (const input of inputs) {
    const point = { ...input };
    for (const name of partly) if (!isRead(name, input)) delete point[name];
    distinct.set(JSON.stringify(swept.map((key) => point[key as SweptKey])), point);
  }
  return [...distinct.values()];
}

/** The study of some resolved points. Its spec has the keys on which all those that have them agree. */
export function studyOf(points: Spec[], swept: Swept[], sweep: StudyInput["sweep"]): Study {
  checkTarget(points);
  for (const point of points.filter(({ statistics }) => statistics)) {
    checkDistributionFits(
      point,
      expectedCount(point),
      lengthOfSlots(layoutOf(point).slots),
    );
  }
  const values = points.reduce((sum, point) => sum + resultLength(point), 0);
  if (values > MOST_VALUES) {
    throw invalid("sites", `few enough, with the times, that the result has at most ${MOST_VALUES} values`, values);
  }
  if (swept.length === 0) return { spec: points[0], points, swept };
  const common = KEY_NAMES.filter((name) => !swept.includes(name as SweptKey)).flatMap((name) => {
    if (name === "terms") {
      const terms = points.map((point) => termsWithout(point, (path) => swept.includes(path))).find(Boolean);
      return terms ? [[name, terms]] : [];
    }
    // Where one part of a key is swept, the others stand in its place.
    const isParted = (whole: KeyName): boolean => partsOf(whole).some((part) => swept.includes(part as SweptKey));
    const { partOf } = KEYS[name];
    if (partOf ? !isParted(partOf[0] as KeyName) : isParted(name)) return [];
    const [first, ...others] = points.map((point) => valueOf(point, name)).filter((value) => value !== undefined);
    // Only a default that follows from the lattice can differ.
    const agree = typeof KEYS[name].default !== "function" || others.every((value) => String(value) === String(first));
    return first !== undefined && agree ? [[name, first]] : [];
  });
  return { spec: { ...Object.fromEntries(common), sweep: JSON.parse(JSON.stringify(sweep)) }, points, swept };
}

/** Gives each swept boundary a value for every axis, so that one boundary is never taken for two. */
export function withWholeBoundaries<Input extends StudyInput>(input: Input): Input {
  const { sweep } = input;
  if (!sweep?.boundary) return input;
  const size = sweep.size?.[0] ?? input.size;
  return {
    ...input,
    sweep: { ...sweep, boundary: sweep.boundary.map((boundary) => resolveLattice({ size, boundary }).boundary) },
  };
}

export function resolveStudy(input: unknown): Study {
  const checked = withWholeBoundaries(validate(specSchema, input, "spec"));
  const { inputs, swept } = expandSweep(withImpliedKeys(checked));
  return studyOf(withoutUnread(inputs, swept).map(resolveChecked), swept, checked.sweep);
}
