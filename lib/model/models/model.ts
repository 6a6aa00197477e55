import type { Sparse } from "../../support/sparse.ts";
import type { Circuit } from "../../system/circuit.ts";
import type { Hamiltonian, PackedTerms } from "../../system/hamiltonian.ts";
import type { Operator } from "../../system/operator.ts";
import type { SiteType } from "../../system/site.ts";
import type { ModelParameters, Reads } from "../parameters.ts";

/** The factors on the hopping term, -hopping (a†_i a_j + h.c.), and on the interaction. */
export interface Scales {
  hopping: number;
  interaction: number;
}

/** What one realisation has drawn, for a model to make its H from. */
export interface Disorder {
  /** h_i, tilt and background included. */
  fields: Float64Array;
  /** The symmetric matrix of a strength, times the factor that each bond has on its hopping or on its interaction. */
  onBonds(term: "hopping" | "interaction", strength: number): Sparse;
}

export interface Dynamics {
  hamiltonian: Hamiltonian;
  circuit?: Circuit;
}

/** A kind of Hamiltonian on a lattice. */
export interface Model {
  reads: Reads;
  site(parameters: Partial<ModelParameters>): SiteType;
  /** What a written initial state may have on a site. */
  digits: string;
  /** Those of the packed terms that its H has. The `levels` are the fields, unless it gives others. */
  packedTerms?(scales: Scales, disorder: Disorder): Partial<PackedTerms>;
  /** In place of those, for a model that places its terms by itself: all of one realisation. */
  build?(parameters: ModelParameters, realization: number, fields: Float64Array): Dynamics;
  /** The rest of H. Whether they are real, and whether they keep the particles, must not depend on the realisation. */
  otherTerms?(parameters: ModelParameters, realization: number): Operator;
  /** The multiple of 1 in its H, which the terms leave out. It changes only the phase of a state. */
  constant?(terms: PackedTerms, fields: Float64Array): number;
  scales(parameters: ModelParameters): Scales;
  /**
   * Whether particles interact in pairs along the bonds, or by contact on one site. In an exchange, the hopping and the
   * interaction of a bond are one term, which `bondDisorder` multiplies as a whole. With terms, the user says how.
   */
  interactsBy: "pairs" | "exchange" | "contact" | "terms";
  /** The keys that switch its interaction off, if some do. */
  free: Partial<ModelParameters> | null;
  /** Why its packed terms are not one kind of free fermions plus an interaction, if they are not. */
  whyNoLbits?(parameters: ModelParameters): string | undefined;
}
