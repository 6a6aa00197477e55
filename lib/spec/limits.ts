/** Refuses, before any work, the specs that their method cannot take. */
import type { Method } from "../methods/method.ts";
import { METHOD_NAMES, METHODS } from "../methods/table.ts";
import { partnerCount, siteCount } from "../model/lattice.ts";
import { SUPERPOSITION } from "../model/states/table.ts";
import { timeCount } from "../model/times.ts";
import { OBSERVABLE_NAMES, OBSERVABLES } from "../observables/table.ts";
import { InputError, invalid } from "../support/errors.ts";
import { layoutOf } from "./layout.ts";
import { questionsOf, type Spec } from "./spec.ts";

/** The most entries of V_ij. */
const MOST_PAIRS = 2 ** 24;
/** The most cells of a table of times × sites. */
const MOST_CELLS = 1e8;

function methodsThat(can: (method: Method) => boolean): string {
  return METHOD_NAMES.filter((name) => can(METHODS[name])).map((name) => `"${name}"`).join(" or ");
}

function checkSuperposition(spec: Spec): void {
  const supported = OBSERVABLE_NAMES.filter((name) => OBSERVABLES[name].superposition);
  const other = spec.observables.find((name) => !supported.includes(name));
  const when = `when initial is ${SUPERPOSITION}`;
  if (other) throw invalid("observables", `${supported.join(" or ")} ${when}`, other);
  if (METHODS[spec.method].superposition) return;
  throw invalid("method", `${methodsThat(({ superposition }) => superposition)} ${when}`, spec.method);
}

/** Why a spec's method cannot take it, by what the method declares. */
function refusalOf(spec: Spec): InputError | undefined {
  const method = METHODS[spec.method];
  if (!method.models.includes(spec.model)) {
    const others = methodsThat(({ models }) => models.includes(spec.model));
    return invalid("method", `${others} when model is "${spec.model}"`, spec.method);
  }
  const { questions, places } = questionsOf(spec);
  for (const [k, name] of spec.observables.entries()) {
    for (const question of places[k].map((place) => questions[place])) {
      const reason = method.answers.includes(question.kind)
        ? method.cannotAnswer?.(spec, question)
        : `has no formula under method "${spec.method}"`;
      if (reason !== undefined) return new InputError("observables", `observables "${name}" ${reason}`);
    }
  }
  return method.refusal(spec, questions);
}

export function checkLimits(spec: Spec): void {
  const sites = siteCount(spec);
  const times = timeCount(spec.times);
  if (spec.initial === SUPERPOSITION) checkSuperposition(spec);
  const refusal = refusalOf(spec);
  if (refusal) throw refusal;
  if (sites * partnerCount(spec) > MOST_PAIRS) {
    const most = Math.floor(MOST_PAIRS / sites);
    const requirement = `small enough that each of the ${sites} sites has at most ${most} partners`;
    throw invalid("interactionCutoff", requirement, spec.interactionCutoff);
  }
  const width = Math.max(sites, ...layoutOf(spec).slots.map(({ columns }) => columns));
  if (times * width > MOST_CELLS) {
    throw invalid("times", `at most ${Math.floor(MOST_CELLS / width)} in number at this size`, times);
  }
}
