/** A spec as a form has it while it is typed: all that is wrong with it at once, and which of its keys count. */
import { isTermPath } from "../input/terms.ts";
import { validate } from "../input/validate.ts";
import { InputError } from "../support/errors.ts";
import { isRecord } from "../support/records.ts";
import { KEY_NAMES, type KeyName } from "./keys.ts";
import { isRead } from "./readers.ts";
import { withImpliedKeys } from "./resolve.ts";
import { specSchema, type StudyInput } from "./schema.ts";
import { resolveStudy, type Study } from "./study.ts";

export interface Fault {
  key?: string;
  message: string;
}

export interface Review {
  /** The keys that its model, method, state and observables read. The others are passed over. */
  keys: KeyName[];
  errors: Fault[];
  /** If there are none. */
  study?: Study;
}

function attempt<Value>(work: () => Value): { value?: Value; fault?: Fault } {
  try {
    return { value: work() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: { key: error.key, message: error.message } };
  }
}

/** The key that a form has a field for. */
const fieldOf = (name: string): string => isTermPath(name) ? "terms" : name;

export function reviewSpec({ sweep, ...given }: Record<string, unknown>): Review {
  const lists = isRecord(sweep) ? Object.entries(sweep) : [];
  const parts = [
    ...Object.entries(given).map(([name, value]) => ({ name, keys: { [name]: value } })),
    ...lists.map(([name, list]) => ({ name: fieldOf(name), keys: { sweep: { [name]: list } } })),
    ...sweep !== undefined && !isRecord(sweep) ? [{ name: "sweep", keys: { sweep } }] : [],
  ].map(({ name, keys }) => ({ name, keys, ...attempt(() => validate(specSchema, keys, "spec") as StudyInput) }));
  const joined = (some: StudyInput[]): StudyInput => {
    const swept = some.flatMap(({ sweep }) => sweep ?? []);
    return Object.assign({}, ...some, swept.length > 0 && { sweep: Object.assign({}, ...swept) });
  };

  const { sweep: valid = {}, ...shared } = withImpliedKeys(joined(parts.flatMap(({ value }) => value ?? [])));
  const firsts = { ...shared, ...Object.fromEntries(Object.entries(valid).map(([name, list]) => [name, list?.[0]])) };
  const points = [
    firsts,
    ...Object.entries(valid).flatMap(([name, list = []]) => list.map((one) => ({ ...firsts, [name]: one }))),
  ];
  const keys = KEY_NAMES.filter((name) => points.some((point) => isRead(name, point)));

  const counted = parts.filter(({ name }) => keys.includes(name as KeyName) || !KEY_NAMES.includes(name as KeyName));
  const errors = counted.flatMap(({ name, fault }) => fault ? [{ ...fault, key: name }] : []);
  if (errors.length > 0) return { keys, errors };
  const { value: study, fault } = attempt(() => resolveStudy(joined(counted.map(({ keys }) => keys as StudyInput))));
  return { keys, errors: fault ? [fault] : [], study };
}
