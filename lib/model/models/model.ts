import type { ModelParameters, Reads } from "../parameters.ts";

/** What a†_i creates. Each kind has its many-body basis in `lib/fock/`. */
export type Statistics = "fermions" | "spins" | "bosons";

/** The factors on the hopping term, -hopping (a†_i a_j + h.c.), and on the interaction. */
export interface Scales {
  hopping: number;
  interaction: number;
}

/** A kind of Hamiltonian on a lattice. */
export interface Model {
  statistics: Statistics;
  /** Whether each site has a mode for spin up and one for spin down. Both numbers of particles are conserved. */
  isSpinful?: true;
  /** The most particles in one mode, if that is not 1. */
  mostInMode?(parameters: ModelParameters): number;
  /** What a written initial state may have on a site. */
  digits: string;
  reads: Reads;
  scales(parameters: ModelParameters): Scales;
  /** Whether the interaction is U n_i (n_i - 1) / 2 on each site. Otherwise it is V (n_i - c)(n_j - c) on each pair. */
  isOnSite?: true;
  /** c. */
  centre: number;
  /** Whether the hopping and the interaction of a bond are one exchange, which `bondDisorder` multiplies as a whole. */
  isExchange?: true;
  /** The keys that switch its interaction off. */
  free: Partial<ModelParameters>;
  /** Why it is not one kind of free fermions plus an interaction, whose orbitals can serve as l-bits, if it is not. */
  whyNoLbits?(parameters: ModelParameters): string | undefined;
}
