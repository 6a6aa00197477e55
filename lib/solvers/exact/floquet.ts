/** The evolution under the driven H: period by period, or to any time by the eigenvectors of U(T). */
import { manyBodyHamiltonian } from "../../fock/hamiltonian.ts";
import { withScratch } from "../../kernel/wasm.ts";
import { type DrivenMatrix, DrivenState } from "../../linalg/driven.ts";
import { entries, multiplyAdd, product, transposed, zeros } from "../../linalg/matrix.ts";
import { unitaryEigensystem } from "../../linalg/unitary.ts";
import type { System } from "../../model/build.ts";
import { periodOf } from "../../model/environment.ts";
import { valuesOf } from "./answers.ts";
import { type Evolution, type Space, spaceOf } from "./evolution.ts";
import type { Spectrum } from "./spectrum.ts";

function drivenMatrix({ fields }: System, space: Space): DrivenMatrix {
  return { ...manyBodyHamiltonian(space), driven: valuesOf(space, fields) };
}

/** The times are whole periods. Each state is right up to a phase. */
export function steppedEvolution(system: System, times: number[], progress?: (share: number) => void): Evolution {
  const space = spaceOf(system);
  const periods = times.map((time) => Math.round(time / periodOf(system.drive!)));
  const eachState = (visit: (psi: Float64Array) => void): void => {
    const state = new DrivenState(drivenMatrix(system, space), system.drive!);
    let done = 0;
    state.vector()[2 * space.start] = 1;
    for (const count of periods) {
      for (; done < count; done++) {
        state.advance(0, 1);
        progress?.((done + 1) / periods.at(-1)!);
      }
      visit(state.vector().slice());
    }
  };
  return { space, times, eachState: (visit) => withScratch(() => eachState(visit)) };
}

/** The parts of U(T), up to a phase. The drive is even in time, so that is U(T/2)ᵀ U(T/2). */
function periodParts(system: System, space: Space, progress?: (share: number) => void): Float64Array[] {
  const n = space.basis.dimension;
  // Their rows are the columns of U(T/2).
  const [re, im] = [zeros(n, n), zeros(n, n)];
  const state = new DrivenState(drivenMatrix(system, space), system.drive!);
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

/** The quasi-energies, up to one shift, and the Floquet states at t = 0. */
export function floquetSpectrum(system: System, progress?: (share: number) => void): Spectrum {
  const space = spaceOf(system);
  const n = space.basis.dimension;
  const [real, imaginary] = withScratch(() => periodParts(system, space, progress));
  const { values, vectors } = unitaryEigensystem(n, real, imaginary);
  return {
    space,
    energies: values.map((angle) => angle / periodOf(system.drive!)),
    vectors: Array.from(values, (_, k) => vectors.subarray(k * n, (k + 1) * n)),
  };
}
