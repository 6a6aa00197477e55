import type { Factor } from "../system/operator.ts";
import type { SiteType } from "../system/site.ts";
import type { Configuration } from "../system/state.ts";
import type { Transition } from "./bases/basis.ts";
import type { SchmidtBlock } from "./schmidt.ts";

/** A many-body state ψ(s). Its entries alternate between the real and the imaginary part. */
export type Vector = Float64Array;

/** Takes the entry <row|O_i|column> of an operator that belongs to the site i. */
export type EntryVisitor = (site: number, row: number, column: number, value: number) => void;

/** The configurations s that a system can reach, numbered from 0. */
export interface Space {
  readonly dimension: number;
  readonly site: SiteType;
  readonly sites: number;
  /** The most particles in any configuration. */
  readonly mostParticles: number;
  indexOf(configuration: Configuration): number;
  /** X(s) = Σ_i x_i n_i(s) in each configuration. */
  valuesOf(x: Float64Array): Float64Array;
  /** Σ_s weights(s) n_i(s) on each site i. A particle of spin down counts as `down`, which is 1 by default. */
  onSites(weights: Float64Array, down?: number): Float64Array;
  /** A product of factors on configuration number `state`. Null if that vanishes, or lies outside the space. */
  apply(factors: Factor[], state: number): Transition | null;
  /** ψ as matrices from a region, which has 1 on each of its sites, to the rest. */
  schmidtBlocks(region: Uint8Array): SchmidtBlock[];
}
