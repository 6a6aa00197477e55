/** What a system holds. With its number of sites, that fixes its many-body basis. */
import type { System } from "../model/build.ts";
import type { Statistics } from "../model/models/model.ts";
import { MODELS } from "../model/models/table.ts";
import type { ModelParameters } from "../model/parameters.ts";
import { initialDownSpins, initialOccupation, particleCount } from "../model/states/table.ts";

export interface Species {
  statistics: Statistics;
  mostInMode: number;
}

export interface Content extends Species {
  /** The conserved numbers: of particles, or of those with spin up and with spin down. */
  counts: number[];
}

/** A product state. */
export type Filling = Species & Pick<System, "occupation" | "down">;

/** That of the first realisation. The others have the same content. */
export function fillingOf(parameters: ModelParameters): Filling {
  const { statistics, mostInMode } = MODELS[parameters.model];
  const occupation = initialOccupation(parameters, 0);
  const down = initialDownSpins(parameters, occupation);
  return { statistics, mostInMode: mostInMode?.(parameters) ?? 1, occupation, down };
}

/** On some of the sites; by default on all. */
export function contentOf({ statistics, mostInMode, occupation, down }: Filling, sites?: Int32Array): Content {
  const total = (counts: Uint8Array): number =>
    sites ? sites.reduce((sum, site) => sum + counts[site], 0) : particleCount(counts);
  const particles = total(occupation!);
  return { statistics, mostInMode, counts: down ? [particles - total(down), total(down)] : [particles] };
}
