/** Whether the operators a†_i of different sites anticommute, commute with (a†_i)² = 0, or simply commute. */
export type Statistics = "fermions" | "spins" | "bosons";

/** What each site of a system can hold. An up spin counts as a particle. */
export interface SiteType {
  statistics: Statistics;
  /** The most particles in one mode. */
  mostInMode: number;
  /** Whether a site has a mode for spin up and one for spin down. Otherwise it is one mode. */
  isSpinful: boolean;
}

export function hasTwoStates({ mostInMode, isSpinful }: SiteType): boolean {
  return mostInMode === 1 && !isSpinful;
}

/** The most particles that one site can hold, over both spins. */
export const capacityOf = ({ mostInMode, isSpinful }: SiteType): number => isSpinful ? 2 * mostInMode : mostInMode;
