import type { Space, Vector } from "../../fock/space.ts";
import { probabilitiesOf, vectorOf } from "../../fock/vectors.ts";
import { once } from "../../support/tasks.ts";
import { isReal } from "../../system/operator.ts";
import { expectState, type State } from "../../system/state.ts";
import type { System } from "../../system/system.ts";
import type { TimesOfBasis } from "./eigenbasis.ts";
import { complexPropagator, type Propagator, reversible } from "./propagator.ts";
import type { Spectrum } from "./spectrum.ts";

/** The state of a system at one time. */
export interface Snapshot {
  /** That of each configuration. */
  probabilities(): Float64Array;
  /** Absent if the state is mixed. */
  psi?: Vector;
  /** If it is mixed: the two parts of an entry of its density matrix. */
  entryOfRho?(row: number, column: number): [re: number, im: number];
}

/** The course of a system's initial state, however it is found. */
export interface Evolution {
  space: Space;
  state: State;
  /** Shows the state at each of some rising times. The arrays of a snapshot may be reused for the next. */
  eachSnapshot(times: number[], visit: (now: Snapshot) => void): void;
  /** The probability of each configuration over infinite time, where the spectrum is known. */
  averageProbabilities?(): Float64Array;
  /** Both are absent in a bath. */
  initial?(): Vector;
  propagator?: Propagator;
  /** That of the system's `hamiltonianMatrix`, or its quasi-energies, if the algorithm has found it. */
  spectrum?: Spectrum;
  /** Those of a circuit, whose `spectrum` has complex eigenvectors, and is only for the statistics of its levels. */
  eigenbases?(times: number[]): TimesOfBasis[];
}

/** Sets up an evolution by one algorithm. `progress` is told the share of the work that is done. */
export type Evolver = (system: System, progress?: (share: number) => void) => Evolution;

export function addWeighted(total: Float64Array, weight: number, added: Float64Array): void {
  for (let k = 0; k < total.length; k++) total[k] += weight * added[k];
}

/** The course of a vector under a propagator. The vector is made only when it is needed. */
function courseOf(space: Space, propagator: Propagator, initial: () => Vector): Omit<Evolution, "state"> {
  return {
    space,
    propagator,
    initial,
    eachSnapshot(times, visit): void {
      // All times share this, since a large state would otherwise leave gigabytes to the garbage collector.
      const buffer = once(() => new Float64Array(space.dimension));
      const show = (psi: Vector): void => visit({ psi, probabilities: once(() => probabilitiesOf(psi, buffer())) });
      propagator.evolve(initial(), times, show);
    },
    averageProbabilities: propagator.averageProbabilities && (() => propagator.averageProbabilities!(initial())),
  };
}

/** `forwards` is the propagator of the system's `hamiltonianMatrix`, and need only go forwards. */
export function unitaryEvolution(system: System, space: Space, forwards: Propagator): Evolution {
  const real = reversible(forwards);
  return evolutionBy(system, space, isReal(system.hamiltonian.otherTerms) ? real : complexPropagator(real));
}

/** The same for a propagator that takes the vectors of the space as they are, in both directions. */
export function evolutionBy(system: System, space: Space, propagator: Propagator): Evolution {
  const state = expectState(system.state, "configuration", "tilted");
  return { state, ...courseOf(space, propagator, () => vectorOf(state, space)) };
}

/** A unitary evolution from another vector. */
export function restarted(evolution: Evolution, psi: Vector): Evolution {
  return { ...evolution, ...courseOf(evolution.space, evolution.propagator!, () => psi) };
}
