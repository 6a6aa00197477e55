import { Engine, type RunOptions } from "../ensemble/engine.ts";
import { modelJob } from "../ensemble/inspect.ts";
import { checkMemory } from "../ensemble/memory.ts";
import { checkIndex } from "../ensemble/realization.ts";
import { RESULT_FORMAT } from "../ensemble/result.ts";
import { inspectionCost } from "../lbit/cost.ts";
import { resolveModel } from "../spec/resolve.ts";
import type { WrittenSpec } from "../spec/schema.ts";
import type { Spec } from "../spec/spec.ts";
import { unreadByInspection } from "../spec/unread.ts";
import { FlagCounts } from "../spec/warnings.ts";
import { rowOf } from "../support/sparse.ts";
import { VERSION } from "../version.ts";

/** Up to this many sites J is given as a matrix. */
export const MATRIX_LIMIT = 2000;

/** H_eff of one realisation. The orbitals are in the order of their centres. */
export interface ModelResult {
  format: number;
  version: string;
  spec: Spec;
  realization: number;
  /** h_i, tilt included. */
  fields: number[];
  energies: number[];
  /** A coordinate for each axis. */
  centres: number[][];
  /** J as a matrix; null past 2,000 sites. */
  couplings: number[][] | null;
  /** Past 2,000 sites: [l, m, J] for each l < m whose J is above rounding. */
  pairs?: number[][];
  warnings: string[];
}

/**
 * The fields, energies, orbital centres and couplings of one realisation, by default the first.
 *
 * @example
 * ```ts
 * import { model } from "./model.ts";
 *
 * const { energies, couplings } = await model({ size: [8], disorder: 6, seed: 1 }, { realization: 3 });
 * console.log(energies[0], couplings?.[0][1]);
 * ```
 */
export async function model(
  input: WrittenSpec,
  options: RunOptions & { realization?: number } = {},
): Promise<ModelResult> {
  const spec = resolveModel(input);
  const { realization = 0 } = options;
  const counts = new FlagCounts();
  checkIndex(spec, realization);
  checkMemory(spec, inspectionCost(spec).bytes);
  using engine = new Engine(options, [{ spec, count: 1 }]);
  const [{ fields, energies, centres, couplings, flags }] = await Array.fromAsync(
    engine.each(modelJob, { spec, count: 1 }, [realization].values()),
  );
  counts.add(flags);
  const matrixRow = (l: number): number[] => {
    const { index, value } = rowOf(couplings, l);
    const row = new Array<number>(energies.length).fill(0);
    index.forEach((m, k) => row[m] = value[k]);
    return row;
  };
  const pairsOf = (l: number): number[][] => {
    const { index, value } = rowOf(couplings, l);
    return Array.from(index, (m, k) => [l, m, value[k]]).filter(([, m]) => m > l);
  };
  const orbitals = [...energies.keys()];
  return {
    format: RESULT_FORMAT,
    version: VERSION,
    spec,
    realization,
    fields: Array.from(fields, (field) => field + 0),
    energies: Array.from(energies, (energy) => energy + 0),
    centres,
    ...(orbitals.length <= MATRIX_LIMIT
      ? { couplings: orbitals.map(matrixRow) }
      : { couplings: null, pairs: orbitals.flatMap(pairsOf) }),
    warnings: [...unreadByInspection(input, spec), ...counts.warnings()],
  };
}
