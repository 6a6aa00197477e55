import type { ModelParameters, Reads } from "../parameters.ts";

/** What a site holds. Each kind has its many-body basis in `lib/fock/`. */
export type Statistics = "fermions" | "spins";

/** The factors on the hopping term, -hopping (a†_i a_j + h.c.), and on the interaction. */
export interface Scales {
  hopping: number;
  interaction: number;
}

/** A kind of Hamiltonian on a lattice. */
export interface Model {
  statistics: Statistics;
  reads: Reads;
  scales(parameters: ModelParameters): Scales;
  /** c in the interaction V (n_i - c)(n_j - c). */
  centre: number;
  /** The keys that switch its interaction off. */
  free: Partial<ModelParameters>;
  /** Throws an `InputError` for parameters that it cannot take. */
  check?(parameters: ModelParameters): void;
}
