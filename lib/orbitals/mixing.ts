/** How the Hartree-Fock iteration moves ρ towards its image. Each block of a few sites goes at its own pace. */
import { compactGroups } from "../lattice/graph.ts";
import { Extrapolation } from "../linalg/extrapolation.ts";
import { Accumulator, largestOf, rowCount, rowOf, type Sparse, transpose } from "../support/sparse.ts";
import type { System } from "../system/system.ts";

const BLOCK_SITES = 16;
/** Mixing is 1/2 for this many steps. After them it falls on each site that oscillates, and recovers where it does not. */
const PLAIN_STEPS = 60;
/**
 * There may be several fixed points, and the mixing chooses one. So a block is extrapolated only once its change is this
 * small and falling, and no longer if that has raised the change this often.
 */
const NEARLY_LINEAR = 1e-4;
const MOST_SETBACKS = 6;
/** A block rests under this change. */
const SETTLED = 3e-14;
/** Close levels amplify rounding, so it also rests under this one, if that has not fallen for some steps. */
const STALLED = 1e-9;
const STALLED_STEPS = 3;

class Block {
  readonly #history = new Extrapolation();
  /** The least change since it last rested, the steps since that one, and the change at which it rests. */
  #least = Infinity;
  #misses = 0;
  #resting = SETTLED;
  #setbacks = 0;
  #isExtrapolated = false;

  /** `entries` are its places in the list of ρ. */
  constructor(readonly sites: Int32Array, readonly entries: Int32Array) {}

  #own(all: Float64Array): Float64Array {
    const own = new Float64Array(this.entries.length);
    for (let k = 0; k < own.length; k++) own[k] = all[this.entries[k]];
    return own;
  }

  /** Whether its change is within `slack` times that at which it rests. */
  rests(change: Float64Array, slack = 1): boolean {
    return this.entries.every((entry) => Math.abs(change[entry]) <= slack * this.#resting);
  }

  wait(): void {
    this.#history.forget();
    this.#least = Infinity;
  }

  /** Moves its part of ρ by the extrapolation, or else by a share of each change. */
  step(rho: Float64Array, change: Float64Array, shares: Float64Array): void {
    const residual = this.#own(change);
    const size = largestOf(residual);
    const isFalling = size < this.#least && this.#least < Infinity;
    this.#misses = size < this.#least ? 0 : this.#misses + 1;
    if (this.#isExtrapolated && size > 10 * this.#least) {
      this.#setbacks++;
      this.#isExtrapolated = false;
      this.wait();
    }
    if (this.#misses >= STALLED_STEPS && size < STALLED) this.#resting = 2 * size;
    this.#least = Math.min(this.#least, size);
    this.#isExtrapolated ||= isFalling && size < NEARLY_LINEAR && this.#setbacks < MOST_SETBACKS;
    this.#history.record(this.#own(rho), residual);
    const next = this.#isExtrapolated ? this.#history.next() : null;
    this.entries.forEach((entry, k) => rho[entry] = next ? next[k] : rho[entry] + shares[entry] * change[entry]);
  }
}

function mirrorsOf(matrix: Sparse): Float64Array {
  const turned = transpose({ ...matrix, value: matrix.value.map((_, k) => k) });
  const mirrors = new Float64Array(matrix.index.length);
  const inColumn = new Accumulator(rowCount(matrix));
  for (let i = 0; i < rowCount(matrix); i++, inColumn.clear()) {
    inColumn.addRow(rowOf(turned, i));
    for (let k = matrix.start[i]; k < matrix.start[i + 1]; k++) mirrors[k] = inColumn.values[matrix.index[k]];
  }
  return mirrors;
}

export class Mixing {
  readonly #blocks: Block[];
  /** The share of its change that each entry of ρ takes. Those of the sites come first. */
  readonly #shares: Float64Array;
  /** For each entry ij of `interactions`, the entry ji. */
  readonly #mirrors: Float64Array;
  #previous: Float64Array;
  #steps = 0;

  constructor(readonly system: System) {
    const { start, index } = system.hamiltonian.interactions;
    const sites = start.length - 1;
    const entriesOf = (i: number): number[] =>
      Array.from({ length: start[i + 1] - start[i] }, (_, k) => sites + start[i] + k);
    this.#blocks = compactGroups(system, BLOCK_SITES).map((own) =>
      new Block(own, Int32Array.from([...own, ...[...own].flatMap(entriesOf)]))
    );
    this.#shares = new Float64Array(sites + index.length).fill(0.5);
    this.#mirrors = mirrorsOf(system.hamiltonian.interactions);
    this.#previous = new Float64Array(this.#shares.length);
  }

  #adaptShares(change: Float64Array): void {
    const { start, index } = this.system.hamiltonian.interactions;
    const sites = start.length - 1;
    const shares = this.#shares;
    for (let i = 0; i < sites; i++) {
      let agreement = change[i] * this.#previous[i];
      for (let k = sites + start[i]; k < sites + start[i + 1]; k++) agreement += change[k] * this.#previous[k];
      shares[i] = agreement < 0 ? Math.max(1e-3, shares[i] / 2) : Math.min(0.5, shares[i] * 1.2);
    }
    for (let i = 0; i < sites; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) shares[sites + k] = Math.min(shares[i], shares[index[k]]);
    }
  }

  /** ρ_ij and ρ_ji may come from two blocks or two patches, and must stay equal. */
  #symmetrize(rho: Float64Array): void {
    const sites = this.system.hamiltonian.interactions.start.length - 1;
    this.#mirrors.forEach((other, k) => {
      if (k < other) rho[sites + k] = rho[sites + other] = (rho[sites + k] + rho[sites + other]) / 2;
    });
  }

  changeOf(image: Float64Array, rho: Float64Array): Float64Array {
    const change = new Float64Array(rho.length);
    for (let k = 0; k < rho.length; k++) change[k] = image[k] - rho[k];
    this.#symmetrize(change);
    return change;
  }

  /** Rounding lifts some blocks a little over the change at which they rest, which is no reason to go on. */
  hasConverged(change: Float64Array): boolean {
    return this.#blocks.every((block) => block.rests(change, 3));
  }

  /** Moves ρ in the blocks that do not rest, and returns 1 for each of their sites. */
  step(rho: Float64Array, change: Float64Array): Uint8Array {
    if (this.#steps++ >= PLAIN_STEPS) this.#adaptShares(change);
    this.#previous = change;
    const moved = new Uint8Array(this.system.fields.length);
    for (const block of this.#blocks) {
      if (block.rests(change)) block.wait();
      else {
        block.step(rho, change, this.#shares);
        for (const site of block.sites) moved[site] = 1;
      }
    }
    this.#symmetrize(rho);
    return moved;
  }
}
