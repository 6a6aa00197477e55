/** How large the many-body problem of a system is: all that the cost of evolving it depends on. */
import { type Content, contentOf, fullestContent, startOf, stateCount } from "../../../fock/content.ts";
import { pairMatrix } from "../../../lattice/bonds.ts";
import { partnerCount, siteCount } from "../../../lattice/box.ts";
import { protocolOf } from "../../../model/build.ts";
import { MODELS, otherTermsOf } from "../../../model/models/table.ts";
import type { ModelParameters } from "../../../model/parameters.ts";
import { backgroundSpread, effectiveDisorder, scalesOf } from "../../../model/scales.ts";
import { initialStateOf } from "../../../model/states/table.ts";
import {
  conservesParity,
  conservesParticles,
  isDiagonal,
  isReal,
  kept,
  type Operator,
} from "../../../system/operator.ts";
import type { Protocol } from "../../../system/protocol.ts";
import type { StateKind } from "../../../system/state.ts";
import type { System } from "../../../system/system.ts";
import { type Counts, MOST_VECTOR_SITES } from "./limits.ts";

export interface Extent extends Counts {
  content: Content;
  protocol: Protocol;
  /** Whether H has only its packed terms, and the number of particles is fixed. The tuned algorithms need that. */
  isPacked: boolean;
  isConfiguration: boolean;
  /** Whether the eigenvectors are complex. */
  isComplex: boolean;
  /** Those of H as a real matrix, which has two for each state if H is complex. */
  rows: number;
  /** Where H has blocks that the state does not choose among: the rows of one matrix with as many entries as they have. */
  blockRows: number;
  /** The number of vectors that are evolved. Only the correlators of two times take more than one. */
  vectors: number;
  /** The mean number of hops out of a state. */
  hops: number;
  /** About the number of blocks that H has in (37a). */
  layers: number;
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
  return { sites, particles: content.counts && sumOf(content.counts), states: stateCount(content, sites) };
}

/** The particles of each spin. Where their number is not fixed, most states are near half filling. */
const typicalCounts = ({ counts }: Content, sites: number): number[] => counts ?? [sites >> 1];

/** Each particle, times the share of the room that is free for it. */
function movableIn(content: Content, sites: number): number {
  return sumOf(typicalCounts(content, sites).map((count) => count * (sites - count / content.site.mostInMode) / sites));
}

/** The hops that some terms make out of a state, and what they add to the half width. a†, a and n each vanish on half the states. */
const activityOf = kept((terms) => {
  const activity = { hops: 0, width: 0 };
  for (const { coefficient: { re, im }, factors } of terms) {
    const acting = 0.5 ** factors.filter(({ operator }) => !["x", "z", "xz"].includes(operator)).length;
    activity.hops += factors.every(isDiagonal) ? 0 : acting;
    activity.width += acting * Math.hypot(re, im);
  }
  return activity;
});

/** What an extent is made from. */
interface Ingredients {
  content: Content;
  sites: number;
  protocol: Protocol;
  state: StateKind;
  /** The part of the half width that the levels alone give. */
  levelWidth: number;
  bonds: Bonds;
  /** Those of H that are not packed, and the share of them that lies on these sites. */
  otherTerms: Operator;
  share: number;
  /** The bonds that close a periodic axis, where `bonds` leaves them out. */
  seams?: number;
}

function extentFrom(ingredients: Ingredients): Extent {
  const { content, sites, protocol, state, levelWidth, bonds, otherTerms, share, seams = 0 } = ingredients;
  const { mostInMode, isSpinful } = content.site;
  const counts = countsFor(content, sites);
  const ofEachSpin = typicalCounts(content, sites);
  const particles = sumOf(ofEachSpin);
  const movable = movableIn(content, sites);
  // The most pairs of particles that can share their sites.
  const pairs = isSpinful ? Math.min(...ofEachSpin) : particles * (Math.min(mostInMode, particles) - 1) / 2;
  // The bosons of one site hop as one.
  const hops = (mostInMode > 1 ? movable * sites / (sites + particles) : movable) * bonds.neighbours;
  const others = activityOf(otherTerms);
  const isCircuit = protocol.kind === "circuit";
  const rows = (isReal(otherTerms) || isCircuit ? 1 : 2) * counts.states;
  // The squares of the sizes of the sectors add up to about this share of the square of their sum.
  const blocks = conservesParticles(otherTerms)
    ? 1 / Math.sqrt(Math.PI * sites)
    : conservesParity(otherTerms)
    ? 0.5
    : 1;
  // Along an open chain, N (L - N) hops lead from one end of the states to the other. Each loop of bonds is a short cut.
  const loops = Math.max(0, sites * (bonds.neighbours / 2 - 1) + 1 + seams);
  const layers = 1 + (otherTerms.length > 0 ? sites : movable * sites / (1 + 1.1 * Math.sqrt(loops)));
  return {
    ...counts,
    layers,
    content,
    protocol,
    isPacked: content.counts !== null && otherTerms.length === 0,
    isConfiguration: state === "configuration",
    isComplex: isCircuit || !isReal(otherTerms),
    rows,
    blockRows: state === "tilted" ? Math.ceil(rows * Math.sqrt(blocks)) : rows,
    vectors: 1,
    hops: (bonds.hopping > 0 || otherTerms.length === 0 ? hops : 0) + share * others.hops,
    halfWidth: levelWidth + movable * (bonds.hopping + bonds.interaction / 4) + pairs * bonds.contact / 2 +
      share * others.width,
  };
}

export function extentOf(system: System): Extent {
  const { site: { mostInMode }, hamiltonian, protocol, state } = system;
  const { levels, hoppings, interactions, contact, otherTerms } = hamiltonian;
  const sites = levels.length;
  const content = contentOf(system);
  const sorted = levels.toSorted();
  /** Between the highest and the lowest level that particle k can take after those before it. */
  const gap = (k: number): number =>
    sorted[sites - 1 - Math.floor(k / mostInMode)] - sorted[Math.floor(k / mostInMode)];
  const widthFor = (count: number): number => totalOf(new Float64Array(count).map((_, k) => gap(k)));
  // Without a fixed number, every level may be empty or full.
  const levelWidth = (content.counts ? sumOf(content.counts.map(widthFor)) : totalOf(levels)) / 2;
  const bonds = {
    neighbours: hoppings.index.length / sites,
    hopping: totalOf(hoppings.value) / sites,
    interaction: totalOf(interactions.value) / sites,
    contact: Math.abs(contact),
  };
  return extentFrom({ content, sites, protocol, state: state.kind, levelWidth, bonds, otherTerms, share: 1 });
}

/** Those of every realisation of a lattice. They need no look at the fields. */
export function countsOf(parameters: ModelParameters): Counts {
  return countsFor(contentOf(startOf(parameters)), siteCount(parameters));
}

/** Within a box of some size: the mean neighbours of a site, and the sum of their factors on the hopping. */
function neighboursIn(parameters: ModelParameters, size: number[]): [count: number, factors: number] {
  const sites = siteCount({ size });
  if (parameters.hoppingExponent !== undefined && sites <= MOST_VECTOR_SITES) {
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
  content: Content = fullestContent(startOf(parameters), siteCount({ size })),
): Extent {
  const { hopping, interaction } = scalesOf(parameters);
  const isOnSite = MODELS[parameters.model].interactsBy === "contact";
  const sites = siteCount({ size });
  const [neighbours, factors] = neighboursIn(parameters, size);
  const isClosed = (length: number, axis: number): boolean =>
    !parameters.bonds && parameters.boundary[axis] === "periodic" && length === parameters.size[axis] && length > 2;
  const background = parameters.fields ? 0 : backgroundSpread(parameters);
  const spread = Math.hypot(effectiveDisorder(parameters), parameters.tilt * size[0] / 2, background);
  return extentFrom({
    content,
    sites,
    protocol: protocolOf(parameters),
    state: initialStateOf(parameters).kind,
    levelWidth: spread * movableIn(content, sites),
    bonds: {
      neighbours,
      hopping: factors * Math.abs(hopping),
      interaction: isOnSite ? 0 : neighbours * Math.abs(interaction),
      contact: isOnSite ? Math.abs(interaction) : 0,
    },
    otherTerms: otherTermsOf(parameters),
    share: sites / siteCount(parameters),
    seams: sumOf(size.map((length, axis) => isClosed(length, axis) ? sites / length : 0)),
  });
}
