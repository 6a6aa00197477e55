export type Boundary = "periodic" | "open";

/** A box of one to three axes. Site (x, y, z) has the index x + Lx (y + Ly z). */
export interface Geometry {
  size: number[];
  boundary: Boundary[];
}

/** The keys of a resolved spec that fix the Hamiltonian and the initial state. A key that does not apply is absent. */
export interface ModelParameters extends Geometry {
  model: "fermions" | "xxz";
  potential?: string;
  disorder?: number;
  waveNumber?: number;
  fields?: number[];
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

/** The hopping and V of the fermions: given, or those that the XXZ chain maps to. */
export function fermionScales(parameters: ModelParameters): { hopping: number; interaction: number } {
  const { model, hopping = 0, interaction = 0, exchange = 0, anisotropy = 0 } = parameters;
  return model === "xxz" ? { hopping: -exchange / 2, interaction: exchange * anisotropy } : { hopping, interaction };
}
