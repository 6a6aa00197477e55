/** The plan of a spec: what its observables allow, and then what its method makes of their questions. */
import type { ObservableName } from "../input/types.ts";
import { isRefusal, type Plan } from "../methods/method.ts";
import { METHODS } from "../methods/table.ts";
import { protocolOf } from "../model/build.ts";
import { siteTypeOf } from "../model/models/table.ts";
import { INITIAL_STATES, initialStateOf } from "../model/states/table.ts";
import { OBSERVABLE_NAMES, OBSERVABLES } from "../observables/table.ts";
import type { Cost } from "../solvers/cost.ts";
import type { Route } from "../solvers/route.ts";
import { alternatives, InputError, invalid } from "../support/errors.ts";
import { isUnitary } from "../system/protocol.ts";
import { hasTwoStates } from "../system/site.ts";
import { PURE_SITE_STATES, type StateKind } from "../system/state.ts";
import { type Layout, layoutFor } from "./layout.ts";
import { questionsOf, type Spec } from "./spec.ts";

const statesFor = (name: ObservableName): StateKind[] => OBSERVABLES[name].states ?? PURE_SITE_STATES;

/** Whether the sites of the model can be in a kind of state. */
function hasState(spec: Spec, kind: StateKind): boolean {
  const site = siteTypeOf(spec);
  const isPossible: Record<StateKind, boolean> = {
    "configuration": true,
    "tilted": site.statistics === "spins",
    "infinite-temperature": hasTwoStates(site),
    "superposition": true,
  };
  return isPossible[kind];
}

function stateError(spec: Spec): InputError | undefined {
  const { kind, error } = initialStateOf(spec);
  if (hasState(spec, kind)) return error?.(spec);
  const why = kind === "tilted" ? "Only spins can be tilted." : "Infinite temperature needs sites of two states.";
  return invalid("initial", `a state that model "${spec.model}" has`, spec.initial, why);
}

const STEADY =
  "At infinite temperature the state never changes, so only correlations between two times show the dynamics.";

/** An observable that is trivial or undefined for the initial state. The error names a state that would do. */
function mismatchError(spec: Spec, name: ObservableName): InputError {
  const { kind } = initialStateOf(spec);
  const others = OBSERVABLE_NAMES.filter((other) =>
    statesFor(other).includes(kind) && !OBSERVABLES[other].cannotTake?.(spec)
  );
  const error = invalid("observables", `${alternatives(others)} when initial is ${shortened(spec.initial)}`, name);
  const suitable = Object.entries(INITIAL_STATES).find(([, state]) =>
    statesFor(name).includes(state.kind) && hasState(spec, state.kind)
  );
  const sentences = [
    OBSERVABLES[name].isTrivialFrom?.[kind] ?? (kind === "infinite-temperature" && STEADY),
    suitable && `For ${name}, initial "${suitable[0]}" would do.`,
  ].filter(Boolean);
  if (sentences.length > 0) error.message += `. ${sentences.join(" ")}`;
  return error;
}

/** A state may have a digit for each of a million sites. */
const shortened = (initial: string): string => initial.length > 40 ? `${initial.slice(0, 36)}…` : initial;

/** An observable that has no meaning here, under any method. */
function observableError(spec: Spec, name: ObservableName): InputError | undefined {
  const { cannotTake, needsPureState } = OBSERVABLES[name];
  const isOfState = statesFor(name).includes(initialStateOf(spec).kind);
  const reason = isOfState && needsPureState && !isUnitary(protocolOf(spec))
    ? "has a formula only for a pure state, and a bath makes the state mixed. Leave out dephasing, or this observable."
    : cannotTake?.(spec);
  if (reason !== undefined) return new InputError("observables", `observables "${name}" ${reason}`);
  return isOfState ? undefined : mismatchError(spec, name);
}

/** A plan holds its questions, which may be large. So only its route and its cost are kept. */
const routes = new WeakMap<Spec, Route>();
const costs = new WeakMap<Spec, Cost>();

/** The plan, or the error that says why there is none. */
export function tryPlan(spec: Spec): Plan | InputError {
  const meaningless = stateError(spec) ?? spec.observables.map((name) => observableError(spec, name)).find(Boolean);
  if (meaningless) return meaningless;
  const { questions, places } = questionsOf(spec);
  const planned = METHODS[spec.method].plan(spec, questions);
  if (!isRefusal(planned)) {
    routes.set(spec, planned.route);
    return planned;
  }
  if ("error" in planned) return planned.error;
  const asker = places.findIndex((own) => own.includes(questions.indexOf(planned.question)));
  return new InputError("observables", `observables "${spec.observables[asker]}" ${planned.reason}`);
}

export function planOf(spec: Spec): Plan {
  const planned = tryPlan(spec);
  if (planned instanceof InputError) throw planned;
  return planned;
}

export function routeOf(spec: Spec): Route {
  return routes.get(spec) ?? planOf(spec).route;
}

/** The time and memory of one realisation, its values included. */
export function realizationCost(spec: Spec): Cost {
  if (!costs.has(spec)) {
    const plan = planOf(spec);
    const cost = plan.cost();
    const values = Float64Array.BYTES_PER_ELEMENT * layoutFor(spec, plan.route).length;
    costs.set(spec, { ...cost, bytes: cost.bytes + values });
  }
  return costs.get(spec)!;
}

export function layoutOf(spec: Spec): Layout {
  return layoutFor(spec, routeOf(spec));
}

/** The values of a result: those of a realisation, and as many again for each of its `statistics`. */
export function resultLength(spec: Spec): number {
  return layoutOf(spec).length * (1 + (spec.statistics?.length ?? 0));
}
