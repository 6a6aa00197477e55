/** The page of the observables. */
import { OBSERVABLE_NAMES, type ObservableName, OBSERVABLES } from "../../lib/observables/table.ts";
import { PURE_SITE_STATES, type StateKind } from "../../lib/system/state.ts";
import { code, page } from "./markdown.ts";

const STATES: Record<StateKind, string> = {
  "configuration": "a configuration",
  "tilted": "tilted spins",
  "infinite-temperature": "infinite temperature",
  "superposition": "the superposition of l-bits",
};

function entryOf(name: ObservableName): string[] {
  const { definition, axes, keys, states = PURE_SITE_STATES, needsPureState } = OBSERVABLES[name];
  const links = Object.keys(keys).map((key) => `[${code(key)}](keys.md#${key.toLowerCase()})`);
  const facts = [
    axes.length > 0
      ? `It has a value for each ${axes.map((axis) => axis.name).join(" and each ")}.`
      : "It is one number.",
    `It starts from ${
      new Intl.ListFormat("en-GB", { type: "disjunction" }).format(states.map((kind) => STATES[kind]))
    }.`,
    ...needsPureState ? ["It needs a pure state, so it cannot be measured in a bath."] : [],
    ...links.length > 0 ? [`It reads ${new Intl.ListFormat("en-GB").format(links)}.`] : [],
  ];
  return [`## ${code(name)}`, definition, facts.map((fact) => `- ${fact}`).join("\n")];
}

export function observablesPage(): string {
  return page(
    "Observables",
    "lib/observables",
    "The key `observables` lists what a run measures. Each observable is computed in each realisation of the disorder, " +
      "and then averaged over the realisations. [What goes together](combinations.md) says which models and methods " +
      "have it.",
    "Below, n_i is the number of particles on site i, and an up spin counts as a particle. The brackets ⟨…⟩ are the " +
      "expectation value at the time t. Logarithms are natural. A _configuration_ is a state with a definite number " +
      "of particles on each site, and _the paper_ is that of [the method](../explanation/method.md).",
    ...OBSERVABLE_NAMES.flatMap(entryOf),
  );
}
