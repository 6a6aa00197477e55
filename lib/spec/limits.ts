/** Refuses, before any work, the specs that their method cannot take. */
import { partnerCount, siteCount } from "../lattice/box.ts";
import { METHODS } from "../methods/table.ts";
import { SUPERPOSITION } from "../model/states/table.ts";
import { timeCount } from "../model/times.ts";
import { OBSERVABLE_NAMES, OBSERVABLES } from "../observables/table.ts";
import { InputError, invalid } from "../support/errors.ts";
import { checkEnvironment } from "./drive.ts";
import { layoutOf } from "./layout.ts";
import { questionsOf, type Spec } from "./spec.ts";

/** The most entries of t_ij or of V_ij. */
const MOST_PAIRS = 2 ** 24;
/** The most cells of a table of times × sites. */
const MOST_CELLS = 1e8;

function superpositionRefusal(spec: Spec): InputError | undefined {
  const supported = OBSERVABLE_NAMES.filter((name) => OBSERVABLES[name].superposition);
  const other = spec.observables.find((name) => !supported.includes(name));
  const when = `when initial is ${SUPERPOSITION}`;
  if (other) return invalid("observables", `${supported.join(" or ")} ${when}`, other);
  return METHODS[spec.method].superposition
    ? undefined
    : invalid("method", `one that evolves only l-bits ${when}`, spec.method);
}

/** Why a spec's method cannot take it, by what the method declares. */
export function refusalOf(spec: Spec): InputError | undefined {
  const method = METHODS[spec.method];
  const unsupported = spec.initial === SUPERPOSITION && superpositionRefusal(spec);
  if (unsupported) return unsupported;
  const why = method.cannotTake?.(spec);
  if (why) return new InputError("method", `method "${spec.method}" cannot take model "${spec.model}" here: ${why}`);
  if (!method.models.includes(spec.model)) {
    return invalid("method", `one that takes model "${spec.model}"`, spec.method);
  }
  const { questions, places } = questionsOf(spec);
  for (const [k, name] of spec.observables.entries()) {
    const { cannotTake, needsPureState } = OBSERVABLES[name];
    const meaningless = needsPureState && spec.dephasing
      ? "has a formula only for a pure state, which dephasing does not leave, so no method takes it"
      : cannotTake?.(spec);
    if (meaningless) return new InputError("observables", `observables "${name}" ${meaningless}`);
    for (const question of places[k].map((place) => questions[place])) {
      const reason = method.answers.includes(question.kind)
        ? method.cannotAnswer?.(spec, question)
        : `has no formula under method "${spec.method}"`;
      if (reason !== undefined) return new InputError("observables", `observables "${name}" ${reason}`);
    }
  }
  return method.refusal(spec, questions);
}

/** The limits that hold under every method. */
export function checkSizes(spec: Spec): void {
  checkEnvironment(spec);
  const sites = siteCount(spec);
  const times = timeCount(spec.times);
  for (const term of ["hopping", "interaction"] as const) {
    if (spec.bonds || sites * partnerCount(spec, term) <= MOST_PAIRS) continue;
    const most = Math.floor(MOST_PAIRS / sites);
    const requirement = `small enough that each of the ${sites} sites has at most ${most} partners`;
    throw invalid(`${term}Cutoff`, requirement, spec[`${term}Cutoff`]);
  }
  const width = Math.max(sites, ...layoutOf(spec).slots.map(({ columns }) => columns));
  if (times * width > MOST_CELLS) {
    throw invalid("times", `at most ${Math.floor(MOST_CELLS / width)} in number at this size`, times);
  }
}
