/** How large the many-body problem of a system is: all that the cost of evolving it depends on. */
import { siteCount } from "../model/lattice.ts";
import type { Statistics } from "../model/models/model.ts";
import { MODELS, scalesOf } from "../model/models/table.ts";
import type { ModelParameters } from "../model/parameters.ts";
import { effectiveDisorder } from "../model/scales.ts";
import { initialOccupation, particleCount } from "../model/states/table.ts";
import type { System } from "../model/system.ts";
import { BASES } from "./basis.ts";

export interface Counts {
  sites: number;
  particles: number;
  states: number;
}

export interface Extent extends Counts {
  statistics: Statistics;
  /** The mean number of hops out of a state. */
  hops: number;
  /** About half the width of the spectrum. */
  halfWidth: number;
}

/** For one site, on average: its neighbours, and Σ |t_ij| and Σ |V_ij| over them. */
interface Bonds {
  neighbours: number;
  hopping: number;
  interaction: number;
}

/** `levelWidth` is the part of the half width that the levels alone give. */
function extent(statistics: Statistics, sites: number, particles: number, levelWidth: number, bonds: Bonds): Extent {
  const movable = particles * (sites - particles) / sites;
  return {
    statistics,
    sites,
    particles,
    states: BASES[statistics].dimension(sites, particles),
    hops: movable * bonds.neighbours,
    halfWidth: levelWidth + movable * (bonds.hopping + bonds.interaction / 4),
  };
}

export function extentOf({ statistics, levels, hoppings, interactions, occupation }: System): Extent {
  const sites = levels.length;
  const particles = particleCount(occupation!);
  const total = (values: Float64Array): number => values.reduce((sum, value) => sum + Math.abs(value), 0);
  const sorted = levels.toSorted();
  const levelWidth = total(sorted.subarray(0, particles).map((low, k) => sorted[sites - 1 - k] - low)) / 2;
  return extent(statistics, sites, particles, levelWidth, {
    neighbours: hoppings.index.length / sites,
    hopping: total(hoppings.value) / sites,
    interaction: total(interactions.value) / sites,
  });
}

/** Those of every realisation of a lattice. They need no look at the fields. */
export function countsOf(parameters: ModelParameters): Counts {
  const sites = siteCount(parameters);
  const particles = particleCount(initialOccupation(parameters, 0)!);
  return { sites, particles, states: BASES[MODELS[parameters.model].statistics].dimension(sites, particles) };
}

/** The extent of a typical realisation, on a box of some size with some particles; by default on the whole lattice. */
export function typicalExtent(
  parameters: ModelParameters,
  size: number[] = parameters.size,
  particles: number = particleCount(initialOccupation(parameters, 0)!),
): Extent {
  const { hopping, interaction } = scalesOf(parameters);
  const sites = siteCount({ size });
  const neighbours = size.reduce((sum, length) => sum + 2 * (length - 1) / length, 0);
  const spread = Math.hypot(effectiveDisorder(parameters), parameters.tilt * size[0] / 2);
  return extent(
    MODELS[parameters.model].statistics,
    sites,
    particles,
    spread * particles * (sites - particles) / sites,
    {
      neighbours,
      hopping: neighbours * Math.abs(hopping),
      interaction: neighbours * Math.abs(interaction),
    },
  );
}
