/** Questions about an operator O_i on each site that is not diagonal among the configurations. */
import { FullSpace } from "../../fock/full_space.ts";
import type { SectorSpace } from "../../fock/sector_space.ts";
import type { EntryVisitor, Space } from "../../fock/space.ts";
import type { OffDiagonalQuestion } from "../../questions/questions.ts";
import type { Snapshot } from "./evolution.ts";

/** Shows the entries of each O_i, which are real. */
export function eachEntry(space: Space, question: OffDiagonalQuestion, visit: EntryVisitor): void {
  if (question.kind === "coherence") (space as SectorSpace).eachHopTo(question.origin, visit);
  // a† leads out of a sector, so there it has no entries.
  else if (space instanceof FullSpace) space.eachRaising(visit);
}

/** One part of <O_i> = Σ_rc O_rc ρ_cr on each site. In a pure state ρ_cr = ψ(c) conj ψ(r). */
export function siteExpectations(
  space: Space,
  question: OffDiagonalQuestion,
  { psi, entryOfRho }: Snapshot,
): Float64Array {
  const total = new Float64Array(space.sites);
  const isRealPart = question.part === "re";
  function partOfRho(c: number, r: number): number {
    if (!psi) return entryOfRho!(c, r)[isRealPart ? 0 : 1];
    return isRealPart
      ? psi[2 * c] * psi[2 * r] + psi[2 * c + 1] * psi[2 * r + 1]
      : psi[2 * c + 1] * psi[2 * r] - psi[2 * c] * psi[2 * r + 1];
  }
  eachEntry(space, question, (site, row, column, value) => total[site] += value * partOfRho(column, row));
  return total;
}
