/** The density without interaction, from the Chebyshev series (34) of each particle. It needs no orbitals. */
import { allocateBytes, copyIn, heap, kernel, REAL, withScratch } from "../../../kernel/wasm.ts";
import { besselSeries } from "../../../linalg/bessel.ts";
import { SeriesSums, type Stepper } from "../../../linalg/series_sums.ts";
import { shiftedRow, type SymmetricMatrix } from "../../../linalg/symmetric.ts";
import { largestOf } from "../../../support/sparse.ts";
import { type Executor, inParts, type Task } from "../../../support/tasks.ts";
import { seriesSeconds } from "../prices.ts";

/** The particles that are evolved side by side, and those in one part of the work. */
const COLUMNS = 8;
const PART = 8 * COLUMNS;

/** The powers that sharpen a bound on the spectrum. */
const POWERS = 24;

/**
 * No level of `sign` H lies above this. For any positive x, the largest (M x)_i / x_i bounds the levels of M, which is
 * that matrix with the moduli of its bonds. x = 1 gives Gershgorin's bound, and powers of M sharpen it.
 */
function levelBound({ diagonal, bonds }: SymmetricMatrix, sign: number): number {
  const moduli = {
    diagonal: diagonal.map((level) => sign * level),
    bonds: { ...bonds, value: bonds.value.map(Math.abs) },
  };
  // The shift keeps x positive, and within the range of a double.
  const shift = -2 * largestOf(diagonal) - largestOf(bonds.value) - 1e-100;
  let bound = Infinity;
  for (let power = 0, x = diagonal.map(() => 1); power < POWERS; power++) {
    const next = x.map((_, i) => shiftedRow(moduli, shift, x, i));
    const growth = largestOf(next.map((entry, i) => entry / x[i]));
    bound = Math.min(bound, growth + shift + 1e-12 * growth);
    x = next.map((entry) => entry / growth);
  }
  return bound;
}

interface SeriesContext {
  matrix: SymmetricMatrix;
  /** Of its spectrum. */
  centre: number;
  halfWidth: number;
  times: number[];
}

/** For a block laid out site × particle. */
function stepperOf({ matrix: { diagonal, bonds }, centre, halfWidth }: SeriesContext): Stepper {
  const starts = copyIn(bonds.start);
  const offsets = copyIn(bonds.index.map((site) => site * COLUMNS * REAL));
  const values = copyIn(bonds.value.map((value) => 2 * value / halfWidth));
  const levels = allocateBytes(COLUMNS * REAL * diagonal.length);
  diagonal.forEach((level, i) => {
    const at = levels / REAL + COLUMNS * i;
    heap().f64.fill(2 * (level - centre) / halfWidth, at, at + COLUMNS);
  });
  return {
    step: (next, current, previous) =>
      kernel.stepRows(diagonal.length, COLUMNS, next, current, previous, levels, starts, offsets, values),
  };
}

/** Adds Σ_j |U_ij|² to the density on each site i, from the real or the imaginary part of a block. */
function addSquares(density: Float64Array, block: Float64Array): void {
  for (let k = 0; k < block.length; k++) density[k / COLUMNS | 0] += block[k] * block[k];
}

/** The part lists the sites on which some particles start. The output is their density, laid out time × site. */
export const seriesTask: Task<SeriesContext, number[], Float64Array> = {
  name: "free particles",
  run: (context, starts) =>
    withScratch(() => {
      const { matrix, halfWidth, times } = context;
      const sites = matrix.diagonal.length;
      const density = new Float64Array(times.length * sites);
      const bessels = times.map((time) => besselSeries(halfWidth * time));
      const sums = new SeriesSums(stepperOf(context), COLUMNS * sites, times.length);
      for (let first = 0; first < starts.length; first += COLUMNS) {
        const place = (block: Float64Array): void =>
          starts.slice(first, first + COLUMNS).forEach((site, column) => block[COLUMNS * site + column] = 1);
        sums.clear(times.length);
        sums.add(place, 0, bessels, () => {});
        for (const t of times.keys()) {
          addSquares(density.subarray(t * sites), sums.part(t, 0));
          addSquares(density.subarray(t * sites), sums.part(t, 1));
        }
      }
      return density;
    }),
};

/** The density at some rising times, laid out time × site. Null if the series would take more than `seconds`. */
export async function densityBySeries(
  matrix: SymmetricMatrix,
  occupation: Uint8Array,
  times: number[],
  seconds: number,
  executor: Executor,
): Promise<Float64Array | null> {
  const starts = [...occupation.keys()].filter((site) => occupation[site] > 0);
  const [least, most] = [-levelBound(matrix, -1), levelBound(matrix, 1)];
  const halfWidth = (most - least) / 2;
  const phases = times.map((time) => halfWidth * time);
  if (seriesSeconds(occupation.length, starts.length, matrix.bonds.index.length, phases) > seconds) return null;
  const density = new Float64Array(times.length * occupation.length);
  const context = { matrix, centre: (least + most) / 2, halfWidth, times };
  for (const part of await executor.map(seriesTask, context, inParts(starts, PART))) {
    for (let k = 0; k < part.length; k++) density[k] += part[k];
  }
  return density.map((n) => Math.min(1, n));
}
