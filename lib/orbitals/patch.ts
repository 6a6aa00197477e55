/** Finds the orbitals that peak on a few sites: roughly from a small dense problem, then each on a support of its own. */
import { AMPLITUDE_FLOOR } from "../kernel/truncation.ts";
import { Supports } from "../linalg/supports.ts";
import { Arena } from "../support/arena.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { fromRows, largestOf, type Sparse } from "../support/sparse.ts";
import type { Task } from "../support/tasks.ts";
import { type Orbital, toOrbital } from "./orbitals.ts";
import { type Attempt, type OneParticleOperator, pieceOf } from "./piece.ts";

/** The most sites in a dense patch. */
export const PATCH_LIMIT = 3000;
/** The most sites in the support of one orbital. */
export const SUPPORT_LIMIT = 12000;
/** A seed with more amplitude than this on the rim of its patch is not yet an orbital. */
const SEED_LEAK = 0.02;

/**
 * A core claims the seeds that reach this share of their peak on it: usually, and in a retry. Distant twins of one
 * energy come out of a patch in any mixture, which may peak on the twin that is already known.
 */
const NEAR_PEAK = 0.9;
const ANY_PART = 0.05;

export interface PatchContext extends Attempt {
  operator: OneParticleOperator;
  neighbours: Sparse;
  /** The steps from a core to the rim of its patch. */
  halo: number;
}

export interface PatchOutput {
  energies: Float64Array;
  vectors: Sparse;
  /** Seeds that need a wider patch. */
  missed: number;
  /** Whether a patch or a support passed its limit. */
  tooWide: boolean;
}

/** An orbital's support is grown from the sites where it has this amplitude. */
const BULK = 1e-3;

function largestOn(x: Float64Array, places: number[]): number {
  let largest = 0;
  for (const place of places) largest = Math.max(largest, Math.abs(x[place]));
  return largest;
}

function bulkOf(sites: Int32Array, amplitudes: Float64Array): number[] {
  const bulk: number[] = [];
  for (let k = 0; k < sites.length; k++) if (Math.abs(amplitudes[k]) > BULK) bulk.push(sites[k]);
  return bulk;
}

class PatchSolver {
  readonly found: Orbital[] = [];
  missed = 0;
  tooWide = false;
  readonly #supports: Supports;
  readonly #arena = new Arena();
  /** The steps from an orbital's bulk to the rim of its support. It follows the tails that the last orbitals had. */
  #margin: number;

  constructor(readonly context: PatchContext) {
    this.#supports = new Supports(context.neighbours);
    this.#margin = 2 * context.halo;
  }

  solve(core: Int32Array): void {
    this.#supports.around(core, this.context.halo);
    const sites = this.#supports.inFronts().slice();
    const n = sites.length;
    this.tooWide ||= n > PATCH_LIMIT;
    if (this.tooWide) return;
    const { seeds, rim } = pieceOf(this.context.operator, this.#supports, this.context);
    const inner = Array.from(core, (site) => this.#supports.place[site]);
    const { values, vectors } = seeds();
    for (let l = 0; l < n && !this.tooWide; l++) {
      const seed = vectors.subarray(l * n, (l + 1) * n);
      const peak = largestOf(seed);
      // A peak near a border is claimed from both sides; `distinct` removes the copy.
      if (largestOn(seed, inner) < (this.context.retries > 0 ? ANY_PART : NEAR_PEAK) * peak) continue;
      const orbital = largestOn(seed, rim) < SEED_LEAK * peak ? this.#extend(values[l], sites, seed) : null;
      if (orbital) this.found.push(orbital);
      else this.missed++;
    }
  }

  /** Widens a seed's support until the orbital has fallen below the floor all along its rim. */
  #extend(estimate: number, seedSites: Int32Array, seed: Float64Array): Orbital | null {
    const supports = this.#supports;
    const { place } = supports;
    supports.arena.reuse();
    for (let known = seedSites, amplitudes = seed;;) {
      checkpoint();
      const ball = supports.around(bulkOf(known, amplitudes), this.#margin);
      this.tooWide ||= ball.sites.length > SUPPORT_LIMIT;
      if (this.tooWide) return null;
      const sites = supports.inFronts();
      const { refine, rim } = pieceOf(this.context.operator, supports, this.context);
      const x = supports.arena.reals(sites.length);
      for (let k = 0; k < known.length; k++) if (place[known[k]] >= 0) x[place[known[k]]] = amplitudes[k];
      const energy = refine(x, estimate);
      if (energy === null) return null;
      const leak = largestOn(x, rim);
      if (leak <= AMPLITUDE_FLOOR) {
        const needed = ball.steps[ball.sites.findLastIndex((site) => Math.abs(x[place[site]]) > AMPLITUDE_FLOOR)] + 1;
        this.#margin = Math.max(Math.ceil(1.05 * needed), Math.floor(0.97 * this.#margin));
        return toOrbital(energy, x, sites, this.#arena);
      }
      const shortfall = Math.log(leak / AMPLITUDE_FLOOR) / Math.max(1, Math.log(BULK / leak));
      this.#margin += Math.ceil(this.#margin * Math.min(1, 1.2 * shortfall));
      known = sites;
      amplitudes = x;
    }
  }
}

/** The part is a list of cores. */
export const patchTask: Task<PatchContext, Int32Array[], PatchOutput> = {
  name: "orbitals",
  run(context, cores): PatchOutput {
    const solver = new PatchSolver(context);
    for (const core of cores) solver.solve(core);
    const { found, missed, tooWide } = solver;
    return { energies: Float64Array.from(found, ({ energy }) => energy), vectors: fromRows(found), missed, tooWide };
  },
};
