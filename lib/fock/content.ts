/** What a system holds and conserves. With its number of sites, that fixes its many-body states. */
import { otherTermsOf, siteTypeOf } from "../model/models/table.ts";
import type { ModelParameters } from "../model/parameters.ts";
import { drawState } from "../model/states/table.ts";
import type { Hamiltonian } from "../system/hamiltonian.ts";
import { conservesParity, conservesParticles } from "../system/operator.ts";
import type { SiteType } from "../system/site.ts";
import { particleCount } from "../system/state.ts";
import type { System } from "../system/system.ts";
import { sectorDimension } from "./bases/table.ts";

export interface Content {
  site: SiteType;
  /** The number of particles, or those of spin up and of spin down. Null if the number is not fixed. */
  counts: number[] | null;
  /** If it is not: the number modulo 2, where that is fixed. */
  parity?: number;
}

/** What the content of a system depends on. */
export type Start = Pick<System, "site" | "state"> & { hamiltonian: Pick<Hamiltonian, "otherTerms"> };

/** On some of the sites; by default on all. */
export function contentOf({ site, state, hamiltonian }: Start, sites?: Int32Array): Content {
  if (state.kind !== "configuration" || !conservesParity(hamiltonian.otherTerms)) return { site, counts: null };
  const total = (counts: Uint8Array): number =>
    sites ? sites.reduce((sum, site) => sum + counts[site], 0) : particleCount(counts);
  const { occupation, down } = state;
  const particles = total(occupation);
  if (!conservesParticles(hamiltonian.otherTerms)) return { site, counts: null, parity: particles % 2 };
  return { site, counts: down ? [particles - total(down), total(down)] : [particles] };
}

/** That of the first realisation. The others have the same content. */
export function startOf(parameters: ModelParameters): Start {
  const hamiltonian = { otherTerms: otherTermsOf(parameters) };
  return { site: siteTypeOf(parameters), state: drawState(parameters, 0), hamiltonian };
}

/** The number of many-body states on some sites. Where the number of particles is not fixed, a site has two. */
export function stateCount({ site, counts, parity }: Content, sites: number): number {
  return counts
    ? counts.reduce((all, count) => all * sectorDimension(site, sites, count), 1)
    : 2 ** (parity === undefined ? sites : sites - 1);
}

/**
 * The contents of the sectors that are evolved apart. Infinite temperature has every number of particles. If H keeps that
 * number, or its parity, each value of it is a sector of its own.
 */
export function sectorContents(start: Start, sites: number, content: Content = contentOf(start)): Content[] {
  const { site, state, hamiltonian: { otherTerms } } = start;
  if (state.kind !== "infinite-temperature" || !conservesParity(otherTerms)) return [content];
  if (!conservesParticles(otherTerms)) return [0, 1].map((parity) => ({ site, counts: null, parity }));
  return Array.from({ length: sites + 1 }, (_, count) => ({ site, counts: [count] }));
}

/** The one of those with the most states. */
export function fullestContent(start: Start, sites: number): Content {
  const isByNumber = start.state.kind === "infinite-temperature" && conservesParticles(start.hamiltonian.otherTerms);
  return isByNumber ? { site: start.site, counts: [sites >> 1] } : sectorContents(start, sites)[0];
}
