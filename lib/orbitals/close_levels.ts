/**
 * Orbitals whose levels are close. Rounding mixes two that are a gap Δ apart by about 1e-16 W / Δ, which leaves the
 * energies alone but changes their J by V times as much. Binary and repeating fields have many such pairs, and a large
 * random lattice has a few.
 */
import { CompensatedSum } from "../linalg/compensated.ts";
import { rayleighQuotient, type SymmetricMatrix } from "../linalg/symmetric.ts";
import { checkpoint } from "../support/checkpoint.ts";
import { Accumulator, fromEntries, largestOf } from "../support/sparse.ts";
import type { System } from "../system/system.ts";
import { DEGENERATE_GAP, levelScale } from "./distinct.ts";
import { arrangeOrbitals, type Orbital, orbitalList, type Orbitals, toOrbital } from "./orbitals.ts";

/** Pairs are found by the overlap on this many of an orbital's largest sites. */
const MAIN_SITES = 6;
/** A pair is looked at if V × overlap / gap passes this; under it, its J is rounded no worse than an energy. */
const LEAST_SENSITIVITY = 0.02;
/** It is corrected if that changes J by more than this many roundings of the energies. */
const NOTICEABLE = 1.5;
/** The averages over infinite time feel a mixture even without interaction, as if V were this share of the energies. */
const LEAST_INTERACTION = 1e-7;
/** Where an orbital is under this times the gap, relative to the energies, a rounded residual mixes nothing into it. */
const NEGLIGIBLE_PER_GAP = 1e-3;
const MOST_SWEEPS = 12;

interface Pair {
  l: number;
  m: number;
  /** About Σ_i |φ_l(i) φ_m(i)| */
  overlap: number;
  gap: number;
}

/** The pairs with one of `among` in them whose overlap is more than `ratio` times their gap. */
function closePairs(orbitals: Orbital[], among: Iterable<number>, ratio: number): Pair[] {
  const mainOn = fromEntries(orbitals.length, (emit) =>
    orbitals.forEach(({ index, value }, l) => {
      for (let k = 0; k < Math.min(MAIN_SITES, index.length); k++) emit(index[k], l, Math.abs(value[k]));
    }));
  const overlaps = new Accumulator(orbitals.length);
  const pairs = new Map<number, Pair>();
  for (const m of among) {
    const { index, value, energy } = orbitals[m];
    for (let k = 0; k < index.length; k++) {
      for (let n = mainOn.start[index[k]]; n < mainOn.start[index[k] + 1]; n++) {
        overlaps.add(mainOn.index[n], mainOn.value[n] * Math.abs(value[k]));
      }
    }
    for (let k = 0; k < overlaps.count; k++) {
      const l = overlaps.touched[k];
      const overlap = overlaps.values[l];
      const gap = Math.abs(orbitals[l].energy - energy);
      if (l !== m && overlap > ratio * gap) {
        pairs.set(Math.min(l, m) * orbitals.length + Math.max(l, m), { l, m, overlap, gap });
      }
    }
    overlaps.clear();
  }
  return [...pairs.values()];
}

/** The largest overlap / gap among pairs that are not degenerate, and at least 1: how much an error in H mixes them. */
export function sensitivityOf(orbitals: Orbitals, matrix: SymmetricMatrix): number {
  const least = DEGENERATE_GAP * levelScale(matrix);
  return closePairs(orbitalList(orbitals), orbitals.energies.keys(), 1)
    .reduce((most, { overlap, gap }) => gap > least ? Math.max(most, overlap / gap) : most, 1);
}

/** Works on two orbitals at a time, each spread over the sites. */
class PairMender {
  readonly #first: Accumulator;
  readonly #second: Accumulator;
  readonly #scale: number;

  constructor(readonly matrix: SymmetricMatrix) {
    this.#scale = levelScale(matrix);
    this.#first = new Accumulator(matrix.diagonal.length);
    this.#second = new Accumulator(matrix.diagonal.length);
  }

  /** Takes a pair, and returns the sites of either. */
  #load(a: Orbital, b: Orbital): Int32Array {
    this.#first.clear();
    this.#second.clear();
    this.#first.addRow(a);
    this.#second.addRow(b);
    for (const site of b.index) this.#first.add(site, 0);
    return this.#first.touched.slice(0, this.#first.count);
  }

  /** x a + y b of the pair in hand. */
  #mixed(sites: Int32Array, energy: number, x: number, y: number): Orbital {
    return toOrbital(
      energy,
      Float64Array.from(sites, (i) => x * this.#first.values[i] + y * this.#second.values[i]),
      sites,
    );
  }

  /** <other| H - energy |own> / (the gap), with the rounding of the residual, which is all of it, taken out. */
  #mixture(own: Float64Array, energy: number, other: Orbital): number {
    const { diagonal, bonds } = this.matrix;
    const gap = energy - other.energy;
    const least = NEGLIGIBLE_PER_GAP * Math.abs(gap) / (Math.abs(energy) + this.#scale);
    let total = 0;
    for (let k = 0; k < other.index.length && Math.abs(other.value[k]) > least; k++) {
      const i = other.index[k];
      const residual = new CompensatedSum().add(diagonal[i], own[i]).add(-energy, own[i]);
      for (let n = bonds.start[i]; n < bonds.start[i + 1]; n++) residual.add(bonds.value[n], own[bonds.index[n]]);
      total += other.value[k] * residual.value;
    }
    return total / gap;
  }

  /** Takes from each what it has of the other, by first-order perturbation theory. Null if that is under `least`. */
  unmix(a: Orbital, b: Orbital, least: number): [Orbital, Orbital] | null {
    const sites = this.#load(a, b);
    const intoA = this.#mixture(this.#first.values, a.energy, b);
    const intoB = this.#mixture(this.#second.values, b.energy, a);
    if (Math.max(Math.abs(intoA), Math.abs(intoB)) <= least) return null;
    const [keptA, keptB] = [intoA, intoB].map((mixture) => 1 / Math.hypot(1, mixture));
    return [this.#mixed(sites, a.energy, keptA, keptA * intoA), this.#mixed(sites, b.energy, keptB * intoB, keptB)];
  }

  /** Rotates a degenerate pair to the largest Σ φ⁴, which parts distant twins. Null if it is there, or is not local. */
  localize(a: Orbital, b: Orbital): [Orbital, Orbital] | null {
    const sites = this.#load(a, b);
    let fourth = 0;
    let cosine = 0;
    let sine = 0;
    for (const i of sites) {
      const x = this.#first.values[i];
      const y = this.#second.values[i];
      fourth += (x * x + y * y) ** 2;
      cosine += (x * x - y * y) ** 2 / 4 - (x * y) ** 2;
      sine += x * y * (x * x - y * y);
    }
    const angle = Math.atan2(sine, cosine) / 4;
    // Two waves that fill the lattice give 4 / sites.
    const isLocal = fourth * this.matrix.diagonal.length > 8 && Math.hypot(sine, cosine) > 0.01 * fourth;
    if (!isLocal || Math.abs(angle) < 1e-14) return null;
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    const turned = [this.#mixed(sites, a.energy, c, s), this.#mixed(sites, b.energy, -s, c)];
    return turned.map((orbital) => {
      this.#second.clear();
      this.#second.addRow(orbital);
      return { ...orbital, energy: rayleighQuotient(this.matrix, this.#second.values, orbital.energy, orbital.index) };
    }) as [Orbital, Orbital];
  }
}

/**
 * Makes the orbitals of close levels right to rounding. Those of degenerate levels have no right mixture, and the run
 * warns of them; they are made local, as any interaction would make them.
 */
export function mendCloseLevels(system: System, matrix: SymmetricMatrix, found: Orbitals): Orbitals {
  const energy = largestOf(found.energies);
  const interaction = largestOf(system.hamiltonian.interactions.value);
  const felt = Math.max(interaction, LEAST_INTERACTION * energy);
  if (felt === 0) return found;
  const degenerateGap = DEGENERATE_GAP * levelScale(matrix);
  const orbitals = orbitalList(found);
  const mender = new PairMender(matrix);
  let open: Iterable<number> = orbitals.keys();
  let sweep = 0;
  for (; sweep < MOST_SWEEPS; sweep++) {
    const changed = new Set<number>();
    for (const { l, m, overlap, gap } of closePairs(orbitals, open, LEAST_SENSITIVITY / felt)) {
      checkpoint();
      const least = Math.max(NOTICEABLE * 1e-16 * energy / (felt * overlap), 4 * Number.EPSILON);
      const mended = gap > degenerateGap
        ? mender.unmix(orbitals[l], orbitals[m], least)
        : interaction > 0 && mender.localize(orbitals[l], orbitals[m]);
      if (!mended) continue;
      [orbitals[l], orbitals[m]] = mended;
      changed.add(l).add(m);
    }
    if (changed.size === 0) break;
    open = changed;
  }
  return sweep === 0 ? found : arrangeOrbitals(system, orbitals, found.degenerate);
}
