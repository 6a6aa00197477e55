import { type Graph, subgraph } from "../lattice/graph.ts";
import { type Circuit, restrictCircuit } from "./circuit.ts";
import { type Hamiltonian, interacts, restrictHamiltonian } from "./hamiltonian.ts";
import { conservesParticles, type Operator } from "./operator.ts";
import { isUnitary, type Protocol } from "./protocol.ts";
import type { SiteType } from "./site.ts";
import { asConfiguration, asSiteState, meanInMode, restrictState, type State, type StateKind } from "./state.ts";

/** One realisation: its sites, what acts on them, and the state that they start from. The solvers see nothing else. */
export interface System extends Graph {
  site: SiteType;
  hamiltonian: Hamiltonian;
  /** h_i, tilt and background included. The `levels` of H add what the model and any sites outside the system give. */
  fields: Float64Array;
  protocol: Protocol;
  /** If the protocol is one. The `hamiltonian` then only lists the terms of all its steps. */
  circuit?: Circuit;
  state: State;
}

/** The occupations that a system starts from, for a solver that takes only a configuration. */
export const occupationOf = ({ state }: System): Uint8Array => asConfiguration(state).occupation;

/** Whether the number of particles has one value at all times. */
export function hasFixedNumber(state: { kind: StateKind }, otherTerms: Operator): boolean {
  return state.kind === "configuration" && conservesParticles(otherTerms);
}

/** Whether each particle of a configuration evolves by itself: with no interaction, and no bath. */
export function isFree({ hamiltonian, state, protocol }: System): boolean {
  return state.kind === "configuration" && isUnitary(protocol) && !interacts(hamiltonian);
}

/**
 * The system on some of its sites, which for spins must rise. The others stay at their initial occupation, and act on it
 * through the interaction. It costs only as much as those sites hold.
 */
export function restrict(system: System, sites: Int32Array): System {
  const state = asSiteState(system.state);
  const hamiltonian = restrictHamiltonian(system.hamiltonian, sites, (mode) => meanInMode(state, mode));
  return {
    ...subgraph(system, sites, hamiltonian.hoppings),
    site: system.site,
    hamiltonian,
    fields: Float64Array.from(sites, (site) => system.fields[site]),
    protocol: system.protocol,
    circuit: system.circuit && restrictCircuit(system.circuit, sites, state),
    state: restrictState(state, sites),
  };
}
