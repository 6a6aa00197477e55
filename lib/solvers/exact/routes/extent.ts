/** How large the many-body problem of a system is: all that the cost of evolving it depends on. */
import { stateCount } from "../../../fock/bases/basis.ts";
import { type Content, contentOf, fillingOf } from "../../../fock/content.ts";
import { pairMatrix } from "../../../lattice/bonds.ts";
import { partnerCount, siteCount } from "../../../lattice/box.ts";
import type { System } from "../../../model/build.ts";
import { type Environment, environmentOf } from "../../../model/environment.ts";
import { MODELS } from "../../../model/models/table.ts";
import type { ModelParameters } from "../../../model/parameters.ts";
import { backgroundSpread, effectiveDisorder, scalesOf } from "../../../model/scales.ts";
import { MOST_SITES } from "./limits.ts";

export interface Counts {
  sites: number;
  particles: number;
  states: number;
}

export interface Extent extends Counts, Environment {
  content: Content;
  /** The mean number of hops out of a state. */
  hops: number;
  /** About half the width of the spectrum. */
  halfWidth: number;
}

/** For one site, on average: its neighbours, Σ |t_ij| and Σ |V_ij| over them, and |U|. */
interface Bonds {
  neighbours: number;
  hopping: number;
  interaction: number;
  contact: number;
}

const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
const totalOf = (values: Float64Array): number => values.reduce((sum, value) => sum + Math.abs(value), 0);

function countsFor(content: Content, sites: number): Counts {
  return { sites, particles: sumOf(content.counts), states: stateCount(content, sites) };
}

/** Each particle, times the share of the room that is free for it. */
function movableIn({ counts, mostInMode }: Content, sites: number): number {
  return sumOf(counts.map((count) => count * (sites - count / mostInMode) / sites));
}

/** `levelWidth` is the part of the half width that the levels alone give. */
function extent(
  content: Content,
  sites: number,
  levelWidth: number,
  bonds: Bonds,
  { drive, dephasing }: Environment,
): Extent {
  const counts = countsFor(content, sites);
  const { particles } = counts;
  const movable = movableIn(content, sites);
  // The most pairs of particles that can share their sites.
  const pairs = content.counts.length > 1
    ? Math.min(...content.counts)
    : particles * (Math.min(content.mostInMode, particles) - 1) / 2;
  return {
    ...counts,
    drive,
    dephasing,
    content,
    // The bosons of one site hop as one.
    hops: (content.mostInMode > 1 ? movable * sites / (sites + particles) : movable) * bonds.neighbours,
    halfWidth: levelWidth + movable * (bonds.hopping + bonds.interaction / 4) + pairs * bonds.contact / 2,
  };
}

export function extentOf(system: System): Extent {
  const { levels, hoppings, interactions, mostInMode } = system;
  const sites = levels.length;
  const content = contentOf(system);
  const sorted = levels.toSorted();
  /** Between the highest and the lowest level that particle k can take after those before it. */
  const gap = (k: number): number =>
    sorted[sites - 1 - Math.floor(k / mostInMode)] - sorted[Math.floor(k / mostInMode)];
  const levelWidth = sumOf(content.counts.map((count) => totalOf(new Float64Array(count).map((_, k) => gap(k))))) / 2;
  return extent(content, sites, levelWidth, {
    neighbours: hoppings.index.length / sites,
    hopping: totalOf(hoppings.value) / sites,
    interaction: totalOf(interactions.value) / sites,
    contact: Math.abs(system.contact),
  }, system);
}

/** Those of every realisation of a lattice. They need no look at the fields. */
export function countsOf(parameters: ModelParameters): Counts {
  return countsFor(contentOf(fillingOf(parameters)), siteCount(parameters));
}

/** Within a box of some size: the mean neighbours of a site, and the sum of their factors on the hopping. */
function neighboursIn(parameters: ModelParameters, size: number[]): [count: number, factors: number] {
  const sites = siteCount({ size });
  if (parameters.hoppingExponent !== undefined && sites <= MOST_SITES) {
    const { index, value } = pairMatrix({ ...parameters, size, boundary: size.map(() => "open") }, "hopping", 1);
    return [index.length / sites, totalOf(value) / sites];
  }
  const count = parameters.bonds
    ? Math.min(sites - 1, partnerCount(parameters))
    : sumOf(size.map((length) => 2 * (length - 1) / length));
  return [count, count];
}

/** The extent of a typical realisation, on a box of some size with some content; by default on the whole lattice. */
export function typicalExtent(
  parameters: ModelParameters,
  size: number[] = parameters.size,
  content: Content = contentOf(fillingOf(parameters)),
): Extent {
  const { hopping, interaction } = scalesOf(parameters);
  const { isOnSite } = MODELS[parameters.model];
  const sites = siteCount({ size });
  const [neighbours, factors] = neighboursIn(parameters, size);
  const background = parameters.fields ? 0 : backgroundSpread(parameters);
  const spread = Math.hypot(effectiveDisorder(parameters), parameters.tilt * size[0] / 2, background);
  return extent(content, sites, spread * movableIn(content, sites), {
    neighbours,
    hopping: factors * Math.abs(hopping),
    interaction: isOnSite ? 0 : neighbours * Math.abs(interaction),
    contact: isOnSite ? Math.abs(interaction) : 0,
  }, environmentOf(parameters));
}
