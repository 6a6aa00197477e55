import type { Lattice } from "../lattice/geometry.ts";
import type { Drive } from "../linalg/drive_steps.ts";

export type ModelName = "fermions" | "xxz" | "hubbard" | "bose-hubbard" | "spins";

/** A term of `model: spins`. It has a copy on each of some places, and each copy is a product of Pauli matrices. */
export interface SpinTerm {
  /** X, Y or Z for each site of a copy. */
  operator: string;
  /** Each copy has a factor that is uniform in strength ± disorder. `values` has a strength for each copy. */
  strength?: number;
  disorder?: number;
  values?: number[];
  places?: (number | number[])[];
  /** In place of `places`: all pairs within the cutoff, each divided by its distance to this power. */
  exponent?: number;
  cutoff?: number;
}

/** The keys of a resolved spec that fix the Hamiltonian and the initial state. A key that does not apply is absent. */
export interface ModelParameters extends Lattice {
  model: ModelName;
  potential?: string;
  disorder?: number;
  waveNumber?: number;
  phase?: number;
  /** One realisation, or a list of them. */
  fields?: number[] | number[][];
  background?: number[];
  tilt: number;
  bondDisorder?: number;
  hopping?: number;
  interaction?: number;
  exchange?: number;
  anisotropy?: number;
  maxOccupation?: number;
  terms?: Record<string, SpinTerm>;
  steps?: string[][];
  drive?: Drive;
  dephasing?: number;
  initial: string;
  filling?: number;
  doublonFraction?: number;
  seed: number;
}

/** The keys that a model, a potential or a state reads, beyond those that every run does. */
export type Reads = (keyof ModelParameters)[];

/** Whether explicit fields are a list of realisations. */
export function isEnsemble(fields: ModelParameters["fields"]): fields is number[][] {
  return fields !== undefined && typeof fields[0] !== "number";
}
