/** (46): without interaction the state stays a Slater state, and the region's correlation matrix holds its entropies. */
import { angle } from "../../kernel/phases.ts";
import { withScratch } from "../../kernel/wasm.ts";
import { eigensystem } from "../../linalg/eigen.ts";
import { entropyOf } from "../../linalg/entropy.ts";
import { gramEigenvalues } from "../../linalg/gram.ts";
import { block, entries, type Matrix, matrixOf, multiplyAdd, zeros } from "../../linalg/matrix.ts";
import { DisjointSets } from "../../support/disjoint_sets.ts";
import { InputError } from "../../support/errors.ts";
import { rowOf } from "../../support/sparse.ts";
import { once } from "../../support/tasks.ts";
import { changesFrom, convolved, type Measure, type Reading } from "./measures.ts";
import { type Divided, modesOf } from "./modes.ts";
import { MOST_FREE_ORBITALS } from "./thresholds.ts";
import { sidesOf } from "./ties.ts";

/** The orbitals that straddle by more than `least`, in groups that share no site, and the straddle of the others. */
function straddlers(divided: Divided, least: number): { groups: Int32Array[]; lost: number } {
  const { straddle } = sidesOf(divided);
  const joined = new DisjointSets(straddle.length);
  const firstOn = new Map<number, number>();
  let lost = 0;
  straddle.forEach((weight, l) => {
    if (weight <= least) return void (lost += weight);
    const { index, value } = rowOf(divided.vectors, l);
    for (let k = 0; k < index.length && 100 * value[k] ** 2 > least; k++) {
      if (!firstOn.has(index[k])) firstOn.set(index[k], l);
      joined.join(firstOn.get(index[k])!, l);
    }
  });
  return { groups: joined.sets(2), lost };
}

/** The eigenvectors of X with eigenvalue 1, or with eigenvalue 0, as the rows of a matrix. */
function bothSides(x: Float64Array): Float64Array[] {
  const order = Math.sqrt(x.length);
  if (order === 0) return [x, x];
  const { values, vectors } = eigensystem(order, (matrix) => matrix.set(x));
  const outside = values.filter((value) => value < 0.5).length;
  return [vectors.subarray(outside * order), vectors.subarray(0, outside * order)];
}

/** The eigenvalues of the region's correlation matrix within one group, as a function of the time. */
function occupationsIn(divided: Divided, orbitals: Int32Array, least: number): (time: number) => Float64Array {
  const { slater: { modes, particles, matrix }, active, ancillas } = modesOf(divided, orbitals, Math.max(least, 1e-14));
  const count = orbitals.length;
  const [near, far] = [bothSides(active), bothSides(ancillas)];
  // The rest has the same entropies, and its empty modes stand for the region's full ones. The smaller side is quicker.
  const side = near[0].length <= near[1].length ? 0 : 1;
  const [nearRows, farRows] = [near[side].length / count, far[side].length / Math.max(1, modes - count)];
  return (time) =>
    withScratch(() => {
      if (particles === 0 || nearRows + farRows === 0) return new Float64Array(0);
      const both = zeros(nearRows + farRows, 2 * particles);
      const evolved = zeros(count, 2 * particles);
      const parts = entries(evolved);
      orbitals.forEach((l, a) => {
        const theta = angle(divided.energies[l], time);
        const [c, s] = [Math.cos(theta), Math.sin(theta)];
        for (let k = 0; k < particles; k++) {
          parts[2 * a * particles + k] = c * matrix[a * particles + k];
          parts[(2 * a + 1) * particles + k] = -s * matrix[a * particles + k];
        }
      });
      const project = (first: number, rows: number, onto: Float64Array, state: Matrix): void => {
        if (rows > 0) {
          multiplyAdd(block(both, first, 0, rows, state.columns), 1, matrixOf(onto, rows, state.rows), state);
        }
      };
      project(0, nearRows, near[side], evolved);
      project(nearRows, farRows, far[side], matrixOf(matrix.subarray(count * particles), modes - count, particles));
      return gramEigenvalues(both).map((nu) => Math.min(1, Math.max(0, side === 0 ? nu : 1 - nu)));
    });
}

/** The parts must be the region and the rest. Orbitals that straddle by at most `least` are passive. */
export function freeReadings(
  divided: Divided,
  least: number,
  measures: Measure[],
  times: number[],
  advance: (share: number) => void,
): Reading[][] {
  const { groups, lost } = straddlers(divided, least);
  const largest = groups.reduce((most, { length }) => Math.max(most, length), 0);
  if (largest > MOST_FREE_ORBITALS) {
    throw new InputError(
      "region",
      `region must have at most ${MOST_FREE_ORBITALS} orbitals along one stretch of its edge; got ${largest}. ` +
        "Use a smaller region, or a larger tolerance.",
    );
  }
  const each = groups.map((orbitals) => occupationsIn(divided, orbitals, least));
  const counted = (at: (time: number) => Float64Array): number => at(0).reduce((sum, nu) => sum + nu, 0);
  const start = once(() => each.reduce((sum, at) => sum + Math.round(counted(at)), 0));
  return times.map((time, t) => {
    const modes = time === 0 ? [] : each.flatMap((at) => Array.from(at(time), (nu) => Float64Array.of(1 - nu, nu)));
    const added = (order: 1 | 2): number => modes.reduce((sum, weights) => sum + entropyOf(weights, order), 0);
    const values: Record<Measure, () => number[]> = {
      entropy: () => [added(1)],
      renyi2: () => [added(2)],
      numberEntropy: () => [entropyOf(convolved(modes).weights, 1)],
      numberDistribution: () => changesFrom(time === 0 ? 0 : start(), convolved(modes)),
    };
    advance((t + 1) / times.length);
    return measures.map((measure) => ({ values: values[measure](), lost, excess: 0 }));
  });
}
