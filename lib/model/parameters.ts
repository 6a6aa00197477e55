export type ModelName = "fermions" | "xxz";

export type Boundary = "periodic" | "open";

/** A box of one to three axes. Site (x, y, z) has the index x + Lx (y + Ly z). */
export interface Geometry {
  size: number[];
  boundary: Boundary[];
}

/** The keys of a resolved spec that fix the Hamiltonian and the initial state. A key that does not apply is absent. */
export interface ModelParameters extends Geometry {
  model: ModelName;
  potential?: string;
  disorder?: number;
  waveNumber?: number;
  /** One realisation, or a list of them. */
  fields?: number[] | number[][];
  tilt: number;
  hopping?: number;
  interaction?: number;
  exchange?: number;
  anisotropy?: number;
  interactionExponent?: number;
  interactionCutoff?: number;
  initial: string;
  filling?: number;
  seed: number;
}

/** The keys that a model, a potential or a state reads, beyond those that every run does. */
export type Reads = (keyof ModelParameters)[];

/** Whether explicit fields are a list of realisations. */
export function isEnsemble(fields: ModelParameters["fields"]): fields is number[][] {
  return fields !== undefined && typeof fields[0] !== "number";
}
