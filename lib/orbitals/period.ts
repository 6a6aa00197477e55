/** U(T) of one particle, which is symmetric, and as local as a particle stays within one period. */
import type { SymmetricMatrix } from "../linalg/symmetric.ts";
import { fromEntries, fromRows, type Row, type Sparse } from "../support/sparse.ts";
import type { Executor, Task } from "../support/tasks.ts";
import { periodOf } from "../system/protocol.ts";
import { type DrivenBody, Follower } from "./driven_row.ts";

/** Its two parts have their entries in the same places. */
export interface Unitary {
  real: SymmetricMatrix;
  imaginary: SymmetricMatrix;
}

/** A smaller entry is left out. It could tie two modes by no more than their smallest stored amplitudes. */
const ENTRY_FLOOR = 1e-18;
/** How often within a period the rim is looked at. */
const STOPS = 7;
const SITES_IN_PART = 1024;

/** The real and the imaginary part of some columns, from the diagonal down. */
export const periodTask: Task<DrivenBody, Int32Array, Sparse[]> = {
  name: "period",
  run(body, columns): Sparse[] {
    const follower = new Follower(body, ENTRY_FLOOR);
    const parts: Row[][] = [[], []];
    for (const column of columns) {
      const start = { index: Int32Array.of(column), value: Float64Array.of(1) };
      const { sites, states: { [STOPS]: psi }, centre } = follower.follow(start, 1, STOPS);
      const kept = sites.map((_, k) => k).filter((k) =>
        k === 0 || (sites[k] > column && Math.abs(psi[2 * k]) + Math.abs(psi[2 * k + 1]) > ENTRY_FLOOR)
      );
      const index = kept.map((k) => sites[k]);
      const [cos, sin] = [Math.cos, Math.sin].map((part) => part(centre * periodOf(body.drive)));
      parts[0].push({ index, value: Float64Array.from(kept, (k) => cos * psi[2 * k] + sin * psi[2 * k + 1]) });
      parts[1].push({ index, value: Float64Array.from(kept, (k) => cos * psi[2 * k + 1] - sin * psi[2 * k]) });
    }
    return parts.map(fromRows);
  },
};

/** The numbers from 0 to `count`, in the parts that workers share. */
export function inParts(count: number): Int32Array[] {
  return Array.from(
    { length: Math.ceil(count / SITES_IN_PART) },
    (_, part) =>
      new Int32Array(Math.min(SITES_IN_PART, count - part * SITES_IN_PART)).map((_, k) => part * SITES_IN_PART + k),
  );
}

export async function periodOperator(body: DrivenBody, executor: Executor): Promise<Unitary> {
  const sites = body.fields.length;
  const columns = inParts(sites);
  const found = await executor.map(periodTask, body, columns);
  const [real, imaginary] = [0, 1].map((part): SymmetricMatrix => {
    const diagonal = new Float64Array(sites);
    const bonds = fromEntries(
      sites,
      (emit) =>
        found.forEach(({ [part]: { start, index, value } }, k) =>
          columns[k].forEach((column, row) => {
            diagonal[column] = value[start[row]];
            for (let n = start[row] + 1; n < start[row + 1]; n++) {
              emit(column, index[n], value[n]);
              emit(index[n], column, value[n]);
            }
          })
        ),
    );
    return { diagonal, bonds };
  });
  return { real, imaginary: { ...imaginary, bonds: { ...real.bonds, value: imaginary.bonds.value } } };
}
