/** The size of a state vector, from the parameters alone. */
import { siteCount } from "../model/lattice.ts";
import { MODELS } from "../model/models/table.ts";
import type { ModelParameters } from "../model/parameters.ts";
import { initialOccupation, particleCount } from "../model/states/table.ts";
import { BASES } from "./basis.ts";

/** The most sites of a state vector. Changing their basis costs sites³. */
const MOST_SITES = 1024;

/** The number of states with the initial state's particle number. */
export function sectorDimension(parameters: ModelParameters): number {
  const particles = particleCount(initialOccupation(parameters, 0)!);
  return BASES[MODELS[parameters.model].statistics].dimension(siteCount(parameters), particles);
}

/** Why the state vector is too large for a limit, of which `example` tells; undefined if it is not. */
export function tooManyStates(parameters: ModelParameters, limit: number, example: string): string | undefined {
  const sites = siteCount(parameters);
  if (sites > MOST_SITES) return `takes at most ${MOST_SITES} sites; got ${sites}`;
  const dimension = sectorDimension(parameters);
  if (dimension <= limit) return undefined;
  const shown = dimension < 1e9 ? dimension : dimension.toExponential(1);
  return `takes at most ${limit} many-body states (${example}); got ${shown} on ${sites} sites`;
}
