import type { Space, Vector } from "../../fock/space.ts";
import { componentsOf, probabilitiesOf, vectorOf } from "../../fock/vectors.ts";
import { once } from "../../support/tasks.ts";
import { isReal } from "../../system/operator.ts";
import { asSiteState } from "../../system/state.ts";
import type { System } from "../../system/system.ts";
import { complexPropagator, type Propagator, reversible } from "./propagator.ts";
import type { Spectrum } from "./spectrum.ts";

/** The state of a system at one time. */
export interface Snapshot {
  /** That of each configuration. */
  probabilities(): Float64Array;
  /** Absent if the state is mixed. */
  psi?: Vector;
}

/** The course of a system's initial state, however it is found. */
export interface Evolution {
  space: Space;
  /** Shows the state at each of some rising times. The arrays of a snapshot may be reused for the next. */
  eachSnapshot(times: number[], visit: (now: Snapshot) => void): void;
  /** The probability of each configuration over infinite time, where the spectrum is known. */
  averageProbabilities?(): Float64Array;
  /** Absent in a bath. */
  propagator?: Propagator;
  /** That of the system's `hamiltonianMatrix`, or its quasi-energies, if the algorithm has found it. */
  spectrum?: Spectrum;
}

/** Sets up an evolution by one algorithm. `progress` is told the share of the work that is done. */
export type Evolver = (system: System, progress?: (share: number) => void) => Evolution;

export function addWeighted(total: Float64Array, weight: number, added: Float64Array): void {
  for (let k = 0; k < total.length; k++) total[k] += weight * added[k];
}

/** `forwards` is the propagator of the system's `hamiltonianMatrix`, and need only go forwards. */
export function unitaryEvolution(system: System, space: Space, forwards: Propagator): Evolution {
  const state = asSiteState(system.state);
  const real = reversible(forwards);
  const propagator = isReal(system.hamiltonian.otherTerms) ? real : complexPropagator(real);

  function eachSnapshot(times: number[], visit: (now: Snapshot) => void): void {
    // All times share this, since a large state would otherwise leave gigabytes to the garbage collector.
    const buffer = once(() => new Float64Array(space.dimension));
    if (state.kind !== "mixture") {
      const show = (psi: Vector): void => visit({ psi, probabilities: once(() => probabilitiesOf(psi, buffer())) });
      return propagator.evolve(vectorOf(state, space), times, show);
    }
    const totals = times.map(() => new Float64Array(space.dimension));
    for (const { weight, vector } of componentsOf(state, space)) {
      let t = 0;
      propagator.evolve(vector, times, (psi) => addWeighted(totals[t++], weight, probabilitiesOf(psi, buffer())));
    }
    for (const total of totals) visit({ probabilities: () => total });
  }

  function averageProbabilities(): Float64Array {
    const total = new Float64Array(space.dimension);
    for (const { weight, vector } of componentsOf(state, space)) {
      addWeighted(total, weight, propagator.averageProbabilities!(vector));
    }
    return total;
  }

  return { space, propagator, eachSnapshot, ...(propagator.averageProbabilities && { averageProbabilities }) };
}
