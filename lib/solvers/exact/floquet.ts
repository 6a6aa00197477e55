/** The evolution under H(t) = H + A cos ωt D (47): period by period, or to any time by the eigenvectors of U(T). */
import { hamiltonianMatrix } from "../../fock/matrix.ts";
import type { Space } from "../../fock/space.ts";
import { spaceOf } from "../../fock/vectors.ts";
import { withScratch } from "../../kernel/wasm.ts";
import type { Drive } from "../../linalg/drive_steps.ts";
import { type DrivenMatrix, DrivenState } from "../../linalg/driven.ts";
import { entries, multiplyAdd, product, transposed, zeros } from "../../linalg/matrix.ts";
import { unitaryEigensystem } from "../../linalg/unitary.ts";
import { driveOf, periodOf } from "../../system/protocol.ts";
import type { System } from "../../system/system.ts";
import { type Evolver, unitaryEvolution } from "./evolution.ts";
import type { Propagator } from "./propagator.ts";
import { listedSpectrum } from "./spectrum.ts";

/** D = Σ_i h_i n_i is diagonal. Where H is complex its matrix has each configuration twice, and so has D. */
function drivenMatrix(system: System, space: Space): DrivenMatrix {
  const matrix = hamiltonianMatrix(system, space);
  const driven = space.valuesOf(system.fields);
  return { ...matrix, driven: matrix.diagonal.map((_, row) => driven[row % space.dimension]) };
}

const offsetOf = (matrix: DrivenMatrix, drive: Drive) => (): number =>
  withScratch(() => new DrivenState(matrix, drive).centre);

export const byPeriods: Evolver = (system, progress) => {
  const space = spaceOf(system);
  const drive = driveOf(system.protocol);
  const matrix = drivenMatrix(system, space);
  const evolve: Propagator["evolve"] = (psi, times, visit) =>
    withScratch(() => {
      const periods = times.map((time) => Math.round(time / periodOf(drive)));
      const state = new DrivenState(matrix, drive);
      let done = 0;
      state.vector().set(psi);
      for (const count of periods) {
        for (; done < count; done++) {
          state.advance(0, 1);
          progress?.((done + 1) / periods.at(-1)!);
        }
        visit(state.vector().slice());
      }
    });
  return unitaryEvolution(system, space, { evolve, offset: offsetOf(matrix, drive) });
};

/** The parts of U(T), up to a phase. The drive is even in time, so that is U(T/2)ᵀ U(T/2). */
function periodParts(matrix: DrivenMatrix, drive: Drive, progress?: (share: number) => void): Float64Array[] {
  const n = matrix.diagonal.length;
  // Their rows are the columns of U(T/2).
  const [re, im] = [zeros(n, n), zeros(n, n)];
  const state = new DrivenState(matrix, drive);
  for (let column = 0; column < n; column++) {
    progress?.(column / n / 2);
    const psi = state.vector().fill(0).fill(1, 2 * column, 2 * column + 1);
    state.advance(0, 0.5);
    [re, im].map(entries).forEach((part, k) => {
      for (let s = 0; s < n; s++) part[column * n + s] = psi[2 * s + k];
    });
  }
  const real = product(re, transposed(re));
  multiplyAdd(real, -1, im, transposed(im));
  const mixed = entries(product(re, transposed(im)));
  return [entries(real).slice(), mixed.map((value, k) => value + mixed[k % n * n + Math.floor(k / n)])];
}

/** The spectrum is that of the quasi-energies, up to one shift, and of the Floquet states at t = 0. */
export const byFloquetStates: Evolver = (system, progress) => {
  const space = spaceOf(system);
  const drive = driveOf(system.protocol);
  const matrix = drivenMatrix(system, space);
  const n = matrix.diagonal.length;
  const [real, imaginary] = withScratch(() => periodParts(matrix, drive, progress));
  const { values, vectors } = unitaryEigensystem(n, real, imaginary);
  const { spectrum, propagator } = listedSpectrum(
    values.map((angle) => angle / periodOf(drive)),
    Array.from(values, (_, k) => vectors.subarray(k * n, (k + 1) * n)),
  );
  return { ...unitaryEvolution(system, space, { ...propagator, offset: offsetOf(matrix, drive) }), spectrum };
};
