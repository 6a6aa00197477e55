import { Engine, type RunOptions } from "../ensemble/engine.ts";
import { checkMemory } from "../ensemble/memory.ts";
import { checkIndex } from "../ensemble/realization.ts";
import { RESULT_FORMAT } from "../ensemble/result.ts";
import { partnerCount, siteCount } from "../lattice/box.ts";
import { inspectionCost } from "../methods/lbit/cost.ts";
import { drawFields } from "../model/build.ts";
import { drawBonds } from "../model/drawn_bonds.ts";
import { patternOf } from "../model/states/pattern.ts";
import { drawState } from "../model/states/table.ts";
import { tiltedText } from "../model/states/tilted.ts";
import { drawCopies, placesOf } from "../model/terms.ts";
import { graphWarnings } from "../spec/graph_warnings.ts";
import { resolveAnyModel } from "../spec/resolve.ts";
import type { WrittenSpec } from "../spec/schema.ts";
import type { Spec } from "../spec/spec.ts";
import { unreadByInspection } from "../spec/unread.ts";
import { FlagCounts } from "../spec/warnings.ts";
import { rowOf } from "../support/sparse.ts";
import { VERSION } from "../version.ts";

/** Up to this many sites J is given as a matrix. */
export const MATRIX_LIMIT = 2000;

/** Past this many, the bonds are given only if they are drawn at random. */
const BOND_LIMIT = 1e5;

/** About how many bonds the model of a spec lists. */
export function listedBonds(spec: Spec): number {
  if (spec.terms) return Object.values(spec.terms).reduce((sum, term) => sum + placesOf(spec, term).length, 0);
  const count = siteCount(spec) * Math.max(partnerCount(spec), partnerCount(spec, "hopping")) / 2;
  return count <= BOND_LIMIT || spec.bondDisorder ? count : 0;
}

/** H and H_eff of one realisation. The orbitals are in the order of their centres. */
export interface ModelResult {
  format: number;
  version: string;
  spec: Spec;
  realization: number;
  /** h_i, tilt and background included. */
  fields: number[];
  /** The initial state, as the key `initial` takes it, if it is one configuration or has tilted spins. */
  initial?: string;
  /** Under `model: spins`: each term with the place and the value of every copy, as the key `terms` takes it. */
  terms?: Record<string, { operator: string; places: number[][]; values: number[] }>;
  /** As the key `bonds` takes them, `bondDisorder` included. Without that key, left out past about 100,000. */
  bonds?: number[][];
  /** This and the two that follow are empty for a model without l-bits. */
  energies: number[];
  /** A coordinate for each axis. */
  centres: number[][];
  /** J as a matrix; null past 2,000 sites. */
  couplings: number[][] | null;
  /** Past 2,000 sites: [l, m, J] for each l < m whose J is above rounding. */
  pairs?: number[][];
  warnings: string[];
}

function drawnTerms(spec: Spec, realization: number): ModelResult["terms"] {
  return Object.fromEntries(
    Object.entries(spec.terms!).map(([name, { operator }]) => {
      const copies = drawCopies(spec, name, realization);
      return [name, {
        operator,
        places: copies.map(({ sites }) => sites),
        values: copies.map(({ value }) => value + 0),
      }];
    }),
  );
}

/**
 * The fields, initial state, bonds, energies, orbital centres and couplings of one realisation, by default the first.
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
  const { spec, whyNoLbits } = resolveAnyModel(input);
  const { realization = 0 } = options;
  checkIndex(spec, realization);
  const state = drawState(spec, realization);
  const drawn = {
    format: RESULT_FORMAT,
    version: VERSION,
    spec,
    realization,
    fields: Array.from(drawFields(spec, realization), (field) => field + 0),
    ...(state.kind === "configuration" && { initial: patternOf(state) }),
    ...(state.kind === "tilted" && { initial: tiltedText(state.theta, state.phi) }),
    ...(spec.terms
      ? { terms: drawnTerms(spec, realization) }
      : listedBonds(spec) > 0 && { bonds: drawBonds(spec, realization) }),
  };
  if (whyNoLbits) {
    const warnings = [
      `Model "${spec.model}" has no l-bits here, so only its fields, state and ${
        spec.terms ? "terms" : "bonds"
      } are given: ${whyNoLbits}.`,
      ...graphWarnings(spec),
    ];
    return { ...drawn, energies: [], centres: [], couplings: [], warnings };
  }
  const counts = new FlagCounts();
  checkMemory(spec, inspectionCost(spec).bytes);
  const { modelJob } = await import("../ensemble/inspect.ts");
  using engine = new Engine(options, [{ spec, count: 1 }]);
  const [{ energies, centres, couplings, flags }] = await Array.fromAsync(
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
    ...drawn,
    energies: Array.from(energies, (energy) => energy + 0),
    centres,
    ...(orbitals.length <= MATRIX_LIMIT
      ? { couplings: orbitals.map(matrixRow) }
      : { couplings: null, pairs: orbitals.flatMap(pairsOf) }),
    warnings: [...graphWarnings(spec), ...unreadByInspection(input, spec), ...counts.warnings()],
  };
}
