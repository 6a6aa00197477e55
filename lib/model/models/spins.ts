import { siteCount } from "../../lattice/box.ts";
import { shapeOf } from "../../lattice/shape.ts";
import { dot, type Sparse } from "../../support/sparse.ts";
import { circuitOf, termsOfAllSteps } from "../../system/circuit.ts";
import type { Hamiltonian } from "../../system/hamiltonian.ts";
import { pauliHamiltonian } from "../../system/pauli.ts";
import type { ModelParameters } from "../parameters.ts";
import { drawSteps } from "../terms.ts";
import type { Dynamics, Model } from "./model.ts";

function build(parameters: ModelParameters, realization: number, fields: Float64Array): Dynamics {
  const steps = drawSteps(parameters, realization, fields);
  if (!parameters.steps) return { hamiltonian: pauliHamiltonian(steps[0], fields.length) };
  const circuit = circuitOf(steps, fields.length);
  return { hamiltonian: termsOfAllSteps(circuit), circuit };
}

const samples = new WeakMap<object, Map<string, Hamiltonian>>();

/** The terms of one realisation without its fields, which a plan asks about many times. No seed changes what they conserve. */
function sampleOf(parameters: ModelParameters): Hamiltonian {
  const { terms, size, boundary, steps } = parameters;
  const known = samples.get(terms!) ?? samples.set(terms!, new Map()).get(terms!)!;
  const name = JSON.stringify([size, boundary, steps]);
  if (!known.has(name)) {
    known.set(name, build({ ...parameters, seed: 0 }, 0, new Float64Array(siteCount(parameters))).hamiltonian);
  }
  return known.get(name)!;
}

/** H = Σ_i h_i Sᶻ_i + the `terms`, or the circuit that `steps` makes of them. An up spin is a particle. */
export const spins: Model = {
  reads: ["terms", "steps"],
  site: () => ({ statistics: "spins", mostInMode: 1, isSpinful: false }),
  digits: "01",
  build,
  otherTerms: (parameters) => sampleOf(parameters).otherTerms,
  // A product of Pauli matrices has no trace, where n has 1/2 and n n has 1/4. The matrix has each pair twice.
  constant: ({ levels, interactions }) =>
    -levels.reduce((sum, level) => sum + level / 2, 0) - interactions.value.reduce((sum, pair) => sum + pair / 8, 0),
  scales(parameters) {
    const { hoppings, interactions } = sampleOf(parameters);
    const ends = 2 * siteCount(parameters) * shapeOf(parameters).dimension;
    const typical = ({ value }: Sparse): number => Math.sqrt(dot(value, value) / Math.min(ends, value.length)) || 0;
    return { hopping: typical(hoppings), interaction: typical(interactions) };
  },
  interactsBy: "terms",
  free: null,
  whyNoLbits: () =>
    "l-bits need free fermions plus an interaction, and general spin terms are not of that form. For an XXZ chain, " +
    'model "xxz" has them',
};
