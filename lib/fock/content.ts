/** What a system holds and conserves. With its number of sites, that fixes its many-body states. */
import { otherTermsOf, siteTypeOf } from "../model/models/table.ts";
import type { ModelParameters } from "../model/parameters.ts";
import { drawState } from "../model/states/table.ts";
import type { Hamiltonian } from "../system/hamiltonian.ts";
import { conservesParticles } from "../system/operator.ts";
import type { SiteType } from "../system/site.ts";
import { asConfiguration, particleCount } from "../system/state.ts";
import { hasFixedNumber, type System } from "../system/system.ts";
import { sectorDimension } from "./bases/table.ts";

export interface Content {
  site: SiteType;
  /** The number of particles, or those of spin up and of spin down. Null if the number is not fixed. */
  counts: number[] | null;
}

/** What the content of a system depends on. */
export type Start = Pick<System, "site" | "state"> & { hamiltonian: Pick<Hamiltonian, "otherTerms"> };

/** On some of the sites; by default on all. */
export function contentOf({ site, state, hamiltonian }: Start, sites?: Int32Array): Content {
  if (!hasFixedNumber(state, hamiltonian.otherTerms)) return { site, counts: null };
  const total = (counts: Uint8Array): number =>
    sites ? sites.reduce((sum, site) => sum + counts[site], 0) : particleCount(counts);
  const { occupation, down } = asConfiguration(state);
  const particles = total(occupation);
  return { site, counts: down ? [particles - total(down), total(down)] : [particles] };
}

/** That of the first realisation. The others have the same content. */
export function startOf(parameters: ModelParameters): Start {
  const hamiltonian = { otherTerms: otherTermsOf(parameters) };
  return { site: siteTypeOf(parameters), state: drawState(parameters, 0), hamiltonian };
}

/** The number of many-body states on some sites. Where the number of particles is not fixed, a site has two. */
export function stateCount({ site, counts }: Content, sites: number): number {
  return counts ? counts.reduce((all, count) => all * sectorDimension(site, sites, count), 1) : 2 ** sites;
}

/**
 * The contents of the sectors that are evolved apart. Infinite temperature has every number of particles, and if H keeps
 * that number, each is a sector of its own.
 */
export function sectorContents(start: Start, sites: number, content: Content = contentOf(start)): Content[] {
  if (!hasEveryNumber(start)) return [content];
  return Array.from({ length: sites + 1 }, (_, count) => ({ site: start.site, counts: [count] }));
}

/** The one of those with the most states. */
export function fullestContent(start: Start, sites: number, content: Content = contentOf(start)): Content {
  return hasEveryNumber(start) ? { site: start.site, counts: [sites >> 1] } : content;
}

function hasEveryNumber({ state, hamiltonian }: Start): boolean {
  return state.kind === "infinite-temperature" && conservesParticles(hamiltonian.otherTerms);
}
