/**
 * The evolution of a circuit: period by period, or to any time by the eigenvectors of its U. Both hold memory of the
 * kernel, so they must be made and used inside one `withScratch`.
 */
import { FullSpace } from "../../../fock/full_space.ts";
import type { Space, Vector } from "../../../fock/space.ts";
import { spaceOf } from "../../../fock/vectors.ts";
import { allocateBytes, REAL, withScratch } from "../../../kernel/wasm.ts";
import { entries, unfilled } from "../../../linalg/matrix.ts";
import { complexUnitaryEigensystem, withRowsMapped } from "../../../linalg/complex_unitary.ts";
import { inParts } from "../../../support/tasks.ts";
import type { System } from "../../../system/system.ts";
import { type Eigenbasis, evolveAll, overlapsIn, timesMatrix, type TimesOfBasis, turned } from "../eigenbasis.ts";
import { evolutionBy, type Evolver } from "../evolution.ts";
import { amplitudesAt, degenerateGap, type Spectrum } from "../spectrum.ts";
import { applyGates, type Gate, gatesOf, vectorAt } from "./gates.ts";

/** A vector in the kernel that the periods of a circuit act on. Gates need every word of the bits, also for a sector. */
class Register {
  readonly #periods: Gate[][];
  readonly #address: number;
  readonly #length: number;
  /** The word of each configuration of a sector. */
  readonly #words: Float64Array | null;

  constructor({ site, fields, circuit }: System, space: Space) {
    const bits = space instanceof FullSpace ? space : new FullSpace(site, space.sites);
    this.#words = bits === space ? null : space.valuesOf(fields.map((_, site) => 2 ** site));
    this.#periods = circuit!.periods.map((steps) => gatesOf(steps, bits));
    this.#length = bits.dimension;
    this.#address = allocateBytes(2 * REAL * bits.dimension);
  }

  write(psi: Vector): void {
    const all = vectorAt(this.#address, this.#length);
    if (!this.#words) return all.set(psi);
    all.fill(0);
    for (let k = 0; k < psi.length; k++) all[2 * this.#words[k >> 1] + (k & 1)] = psi[k];
  }

  read(psi: Vector): Vector {
    const all = vectorAt(this.#address, this.#length);
    if (!this.#words) psi.set(all);
    else for (let k = 0; k < psi.length; k++) psi[k] = all[2 * this.#words[k >> 1] + (k & 1)];
    return psi;
  }

  /** Applies the period that begins at a time, or undoes it. */
  advance(time: number, sign: 1 | -1): void {
    applyGates(this.#periods[time % this.#periods.length], this.#address, sign);
  }

  /** U(t) ψ, in place. */
  after(time: number, psi: Vector): Vector {
    this.write(psi);
    for (let done = 0; done < time; done++) this.advance(done, 1);
    return this.read(psi);
  }
}

export const byGates: Evolver = (system, progress) => {
  const space = spaceOf(system);
  const register = new Register(system, space);
  return evolutionBy(system, space, {
    evolve(initial, times, visit): void {
      const psi = new Float64Array(initial.length);
      let done = 0;
      register.write(initial);
      for (const time of times) {
        // The inverse of U(t) begins with the period that ends at t, which differs from one t to the next.
        if (time < 0) register.write(initial);
        for (let end = -time; end > 0; end--) register.advance(end - 1, -1);
        for (; done < time; done++) {
          register.advance(done, 1);
          progress?.((done + 1) / times.at(-1)!);
        }
        visit(register.read(psi));
      }
    },
  });
};

/** The most times whose states are held at once. */
const MOST_TIMES = 64;

/** Σ_E |(P_E ψ)(s)|², where P_E projects on one quasi-energy, degenerate or not. Those at -π and π are one. */
function averageProbabilities(basis: Eigenbasis, psi: Vector): Float64Array {
  const { energies, start } = basis;
  const n = energies.length;
  const overlaps = overlapsIn(basis, psi);
  const gap = degenerateGap({ energies: Float64Array.of(Math.PI), offset: 0 });
  const beginsLevel = (a: number): boolean => energies[a] - (energies[a - 1] ?? energies[n - 1] - 2 * Math.PI) > gap;
  const first = Math.max(0, energies.findIndex((_, a) => beginsLevel(a)));
  const [re, im] = [entries(start.re), entries(start.im!)];
  const total = new Float64Array(n);
  const projected = new Float64Array(2 * n);
  for (let k = 0; k < n; k++) {
    const a = (first + k) % n;
    for (let s = 0; s < n; s++) {
      projected[2 * s] += overlaps[2 * a] * re[a * n + s] - overlaps[2 * a + 1] * im[a * n + s];
      projected[2 * s + 1] += overlaps[2 * a] * im[a * n + s] + overlaps[2 * a + 1] * re[a * n + s];
    }
    if (k < n - 1 && !beginsLevel((a + 1) % n)) continue;
    for (let s = 0; s < n; s++) total[s] += projected[2 * s] ** 2 + projected[2 * s + 1] ** 2;
    projected.fill(0);
  }
  return total;
}

/** For the statistics of the levels. It shows an eigenvector x + iy as (x, y). */
function spectrumOf(basis: Eigenbasis): Spectrum {
  const { energies, start } = basis;
  const n = energies.length;
  return {
    energies,
    offset: 0,
    overlapsWith: (psi) => overlapsIn(basis, psi),
    eachEigenvector: (levels, _, visit) =>
      withScratch(() => {
        const row = unfilled(1, 2 * n);
        levels.forEach((a, k) => {
          [start.re, start.im!].forEach((part, p) =>
            entries(row).set(entries(part).subarray(a * n, (a + 1) * n), p * n)
          );
          visit(row, k);
        });
      }),
  };
}

/** The circuit repeats after c periods, with c = 1 or 2. So U(c m + r) = U(r) U(c)^m (68), and each r has a basis. */
export const byCircuitStates: Evolver = (system, progress) => {
  const space = spaceOf(system);
  const register = new Register(system, space);
  const cycle = system.circuit!.periods.length;
  const { angles, vectors } = complexUnitaryEigensystem(space.dimension, (psi) => register.after(cycle, psi), progress);
  const ones = new Float64Array(2 * angles.length).map((_, k) => 1 - k % 2);
  const bases = Array.from({ length: cycle }, (_, rest): Eigenbasis => ({
    start: vectors,
    end: rest === 0 ? vectors : withRowsMapped(vectors, (psi) => register.after(rest, psi)),
    energies: angles.map((angle) => angle / cycle),
    phasesAt: (time) => amplitudesAt(angles, ones, Math.floor(time / cycle)),
  }));
  function eigenbases(times: number[]): TimesOfBasis[] {
    const byRest = Map.groupBy(times.keys(), (t) => times[t] % cycle);
    return Array.from(byRest, ([rest, places]) => ({ basis: bases[rest], places }));
  }
  function forwards(psi: Vector, times: number[], visit: (evolved: Vector) => void): void {
    const overlaps = overlapsIn(bases[0], psi);
    for (const batch of inParts(times, MOST_TIMES)) {
      const states: Vector[] = [];
      for (const { basis, places } of eigenbases(batch)) {
        timesMatrix(places.map((t) => turned(overlaps, basis.phasesAt(batch[t]))), basis.end)
          .forEach((state, k) => states[places[k]] = state);
      }
      for (const state of states) visit(state);
    }
  }
  const evolution = evolutionBy(system, space, {
    evolve(psi, times, visit): void {
      if (times.every((time) => time >= 0)) return forwards(psi, times, visit);
      for (const time of times.map(Math.abs)) visit(evolveAll(bases[time % cycle], [psi], time, true)[0]);
    },
    averageProbabilities: cycle === 1 ? (psi) => averageProbabilities(bases[0], psi) : undefined,
  });
  return { ...evolution, spectrum: spectrumOf(bases[0]), eigenbases };
};
