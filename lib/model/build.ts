import { drawBonds, pairMatrix } from "../lattice/bonds.ts";
import { coordinatesOf, siteCount } from "../lattice/box.ts";
import { type Graph, subgraph } from "../lattice/graph.ts";
import { shapeOf } from "../lattice/shape.ts";
import { PURPOSE, randomStream } from "../support/random.ts";
import { fromEntries, rowOf } from "../support/sparse.ts";
import { type Environment, environmentOf } from "./environment.ts";
import type { Statistics } from "./models/model.ts";
import { MODELS } from "./models/table.ts";
import { isEnsemble, type ModelParameters } from "./parameters.ts";
import { POTENTIALS } from "./potentials/table.ts";
import { initialDownSpins, initialOccupation } from "./states/table.ts";

/**
 * One realisation of (1) of `docs/derivation.md`, and its initial state:
 *
 *     H = Σ_{i<j} t_ij (a†_i a_j + h.c.) + Σ_i levels_i n_i + Σ_{i<j} V_ij n_i n_j + U Σ_i n_i (n_i - 1) / 2
 */
export interface System extends Graph, Environment {
  /** What a†_i creates. */
  statistics: Statistics;
  mostInMode: number;
  /** U. */
  contact: number;
  /** h_i, tilt and background included. A drive modulates these alone. */
  fields: Float64Array;
  /** The fields, plus what the model and the sites outside the system add to them. */
  levels: Float64Array;
  /** Null for the superposition of l-bits. */
  occupation: Uint8Array | null;
  /** How many of those particles have spin down. Null unless each site has a mode for each spin, and both hop. */
  down: Uint8Array | null;
}

/** Whether each particle of a product state evolves by itself: with no interaction, and no bath. */
export function isFree({ interactions, occupation, dephasing }: System): boolean {
  return occupation !== null && !dephasing && interactions.value.every((strength) => strength === 0);
}

/** h_i of a realisation, tilt and background included. */
export function drawFields(parameters: ModelParameters, realization: number): Float64Array {
  const { fields, potential = "uniform", disorder = 0, background, tilt, size, seed } = parameters;
  const random = randomStream(seed, realization, PURPOSE.fields);
  const level = fields
    ? Float64Array.from(isEnsemble(fields) ? fields[realization] : fields)
    : POTENTIALS[potential].draw(parameters, random).map((x) => disorder * x);
  return level.map((field, site) => field + tilt * (site % size[0]) + (background?.[site] ?? 0));
}

/** t_ij is -hopping, and V_ij is V, each times the factor of its bond. */
function buildGraph(parameters: ModelParameters, realization: number): Graph {
  const { size, boundary, model, bonds, bondDisorder } = parameters;
  const { hopping, interaction } = MODELS[model].scales(parameters);
  const lattice = bondDisorder ? { size, boundary, bonds: drawBonds(parameters, realization) } : parameters;
  return {
    geometry: { size, boundary },
    coordinates: coordinatesOf(parameters),
    isBox: !bonds,
    dimension: shapeOf(parameters).dimension,
    // A box whose interaction reaches further than its hopping keeps its few neighbours.
    hoppings: pairMatrix(
      bonds ? lattice : { ...lattice, bonds: lattice.bonds?.filter(([, , a]) => a !== 0) },
      "hopping",
      -hopping,
    ),
    interactions: MODELS[model].isOnSite
      ? fromEntries(siteCount(parameters), () => {})
      : pairMatrix(lattice, "interaction", interaction),
  };
}

export function buildSystem(parameters: ModelParameters, realization: number): System {
  const model = MODELS[parameters.model];
  const { statistics, centre } = model;
  const graph = buildGraph(parameters, realization);
  const fields = drawFields(parameters, realization);
  // Each pair V (n_i - c)(n_j - c) lowers the levels at both its ends by c V, which is not uniform on an open chain.
  const lowering = (site: number): number =>
    centre * rowOf(graph.interactions, site).value.reduce((sum, pair) => sum + pair, 0);
  const occupation = initialOccupation(parameters, realization);
  return {
    ...graph,
    ...environmentOf(parameters),
    statistics,
    mostInMode: model.mostInMode?.(parameters) ?? 1,
    contact: model.isOnSite ? model.scales(parameters).interaction : 0,
    fields,
    levels: centre === 0 ? fields : fields.map((field, site) => field - lowering(site)),
    occupation,
    down: initialDownSpins(parameters, occupation),
  };
}

/**
 * The system on some of its sites, which for spins must rise. The others stay at their initial occupation, and act on it through
 * the interaction.
 */
export function restrict(system: System, sites: Int32Array): System {
  const { statistics, mostInMode, contact, fields, levels, interactions, down, drive, dephasing } = system;
  const occupation = system.occupation!;
  const inside = new Set(sites);
  const levelOf = (site: number): number => {
    const { index, value } = rowOf(interactions, site);
    return value.reduce((sum, pair, k) => inside.has(index[k]) ? sum : sum + pair * occupation[index[k]], levels[site]);
  };
  return {
    ...subgraph(system, sites),
    drive,
    dephasing,
    statistics,
    mostInMode,
    contact,
    fields: Float64Array.from(sites, (site) => fields[site]),
    levels: Float64Array.from(sites, levelOf),
    occupation: Uint8Array.from(sites, (site) => occupation[site]),
    down: down && Uint8Array.from(sites, (site) => down[site]),
  };
}
