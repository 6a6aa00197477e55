/** ρ of `mean_field.ts` from small patches, each solved by itself. That is several times cheaper than the true orbitals. */
import { compactGroups } from "../lattice/graph.ts";
import { Supports } from "../linalg/supports.ts";
import { sparseEigensystem, type SymmetricMatrix } from "../linalg/symmetric.ts";
import { largestOf, type Row, type Sparse } from "../support/sparse.ts";
import { type Executor, inParts, type Task } from "../support/tasks.ts";
import { lbitOccupationIn, type State } from "../system/state.ts";
import type { System } from "../system/system.ts";
import { ALWAYS_DENSE } from "./limits.ts";
import { CORE, HALO } from "./patched.ts";

/** The patches in one part of the work. */
const PART = 32;
const MOST_SITES = 512;
/** A patch is widened if it has missed this share of the largest change. */
const MISSED_SHARE = 0.01;

interface Patch {
  core: Int32Array;
  /** The steps from the core to the rim, and all the sites within. */
  halo: number;
  sites: Int32Array;
}

interface RoughContext {
  field: SymmetricMatrix;
  interactions: Sparse;
  state: State;
}

/** Lists ρ_ii and ρ_ij for each site i of a core, by their places in the list of the whole lattice. */
function addCore(
  { field, interactions, state }: RoughContext,
  supports: Supports,
  patch: Patch,
  found: number[][],
): void {
  const { place } = supports;
  const n = patch.sites.length;
  supports.arena.reuse();
  supports.around(patch.sites, 0);
  const { vectors } = sparseEigensystem(supports.restrict(field).matrix, { isRough: true });
  const lbitOccupations = supports.arena.reals(n);
  for (let l = 0; l < n; l++) {
    lbitOccupations[l] = lbitOccupationIn(state, { index: patch.sites, value: vectors.subarray(l * n, (l + 1) * n) });
  }
  const add = (entry: number, i: number, j: number): void => {
    let rho = 0;
    for (let l = 0; l < n && j >= 0; l++) rho += lbitOccupations[l] * vectors[l * n + i] * vectors[l * n + j];
    found[0].push(entry);
    found[1].push(rho);
  };
  for (const i of patch.core) {
    add(i, place[i], place[i]);
    for (let k = interactions.start[i]; k < interactions.start[i + 1]; k++) {
      add(place.length + k, place[i], place[interactions.index[k]]);
    }
  }
}

export const roughTask: Task<RoughContext, Patch[], Row> = {
  name: "mean field",
  run(context, patches): Row {
    const supports = new Supports(context.field.bonds);
    const found: number[][] = [[], []];
    for (const patch of patches) addCore(context, supports, patch, found);
    return { index: Int32Array.from(found[0]), value: Float64Array.from(found[1]) };
  },
};

/** Follows how ρ changes with the field. */
export class RoughMatrix {
  readonly #supports: Supports;
  readonly #patches: Patch[];
  readonly #last: Float64Array;

  constructor(readonly system: System, readonly executor: Executor) {
    const { neighbours, hamiltonian: { interactions }, dimension, fields } = system;
    this.#supports = new Supports(neighbours);
    this.#last = new Float64Array(fields.length + interactions.index.length);
    const cores = fields.length > ALWAYS_DENSE ? compactGroups(system, CORE[dimension - 1] ** dimension) : [];
    this.#patches = cores.map((core) => this.#patchOf(core, HALO[dimension - 1]));
  }

  #patchOf(core: Int32Array, halo: number): Patch {
    this.#supports.around(core, halo);
    return { core, halo, sites: this.#supports.inFronts().slice() };
  }

  #isSmall({ sites }: Patch): boolean {
    return sites.length <= Math.min(MOST_SITES, this.system.fields.length / 3);
  }

  /** Whether the patches are small beside the lattice. */
  get pays(): boolean {
    return this.#patches.length > 0 && this.#patches.every((patch) => this.#isSmall(patch));
  }

  /** Triples the halos where the patches have missed most of a true `change`, as they do that of a distant resonance. */
  async widen(field: SymmetricMatrix, change: Float64Array): Promise<void> {
    const least = MISSED_SHARE * largestOf(change);
    const widened: Patch[] = [];
    this.#patches.forEach(({ core, halo }, k) => {
      const wider = core.some((site) => Math.abs(change[site]) > least) && this.#patchOf(core, 3 * halo);
      if (wider && this.#isSmall(wider)) widened.push(this.#patches[k] = wider);
    });
    await this.#solve(field, widened);
  }

  /** Adds to `image` what ρ has changed by since the last call, around the sites that have moved since then. */
  follow(field: SymmetricMatrix, moved: Uint8Array, image: Float64Array): Promise<void> {
    return this.#solve(field, this.#patches.filter(({ sites }) => sites.some((site) => moved[site] === 1)), image);
  }

  async #solve(field: SymmetricMatrix, patches: Patch[], image?: Float64Array): Promise<void> {
    const { hamiltonian: { interactions }, state } = this.system;
    const context = { field, interactions, state };
    for (const { index, value } of await this.executor.map(roughTask, context, inParts(patches, PART))) {
      for (let k = 0; k < index.length; k++) {
        if (image) image[index[k]] += value[k] - this.#last[index[k]];
        this.#last[index[k]] = value[k];
      }
    }
  }
}
