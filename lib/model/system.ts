import { PURPOSE, randomStream } from "../support/random.ts";
import { rowOf } from "../support/sparse.ts";
import { type Graph, subgraph } from "./graph.ts";
import { boxGraph } from "./lattice.ts";
import type { Statistics } from "./models/model.ts";
import { MODELS, scalesOf } from "./models/table.ts";
import { isEnsemble, type ModelParameters } from "./parameters.ts";
import { POTENTIALS } from "./potentials/table.ts";
import { initialOccupation } from "./states/table.ts";

/**
 * One realisation of (1) of `docs/derivation.md`, and its initial state:
 *
 *     H = Σ_{i<j} t_ij (a†_i a_j + h.c.) + Σ_i levels_i n_i + Σ_{i<j} V_ij n_i n_j
 */
export interface System extends Graph {
  /** What a†_i creates. */
  statistics: Statistics;
  /** h_i, tilt included. */
  fields: Float64Array;
  /** The fields, plus what the model and the sites outside the system add to them. */
  levels: Float64Array;
  /** Null for the superposition of l-bits. */
  occupation: Uint8Array | null;
}

/** h_i of a realisation, tilt included. */
export function drawFields(parameters: ModelParameters, realization: number): Float64Array {
  const { fields, potential = "uniform", disorder = 0, tilt, size, seed } = parameters;
  const random = randomStream(seed, realization, PURPOSE.fields);
  const level = fields
    ? Float64Array.from(isEnsemble(fields) ? fields[realization] : fields)
    : POTENTIALS[potential].draw(parameters, random).map((x) => disorder * x);
  return level.map((field, site) => field + tilt * (site % size[0]));
}

/** A realisation on a box lattice. t_ij is -hopping on each bond, and V_ij is V on each bond, or V / r^α. */
export function buildSystem(parameters: ModelParameters, realization: number): System {
  const { statistics, centre } = MODELS[parameters.model];
  const { hopping, interaction } = scalesOf(parameters);
  const graph = boxGraph(parameters, -hopping, interaction);
  const fields = drawFields(parameters, realization);
  // Each pair V (n_i - c)(n_j - c) lowers the levels at both its ends by c V, which is not uniform on an open chain.
  const lowering = (site: number): number =>
    centre * rowOf(graph.interactions, site).value.reduce((sum, pair) => sum + pair, 0);
  const levels = centre === 0 ? fields : fields.map((field, site) => field - lowering(site));
  return { ...graph, statistics, fields, levels, occupation: initialOccupation(parameters, realization) };
}

/**
 * The system on some of its sites, which must rise. The others stay at their initial occupation, and act on it through
 * the interaction.
 */
export function restrict(system: System, sites: Int32Array): System {
  const { statistics, fields, levels, interactions } = system;
  const occupation = system.occupation!;
  const inside = new Set(sites);
  const levelOf = (site: number): number => {
    const { index, value } = rowOf(interactions, site);
    return value.reduce((sum, pair, k) => inside.has(index[k]) ? sum : sum + pair * occupation[index[k]], levels[site]);
  };
  return {
    ...subgraph(system, sites),
    statistics,
    fields: Float64Array.from(sites, (site) => fields[site]),
    levels: Float64Array.from(sites, levelOf),
    occupation: Uint8Array.from(sites, (site) => occupation[site]),
  };
}
