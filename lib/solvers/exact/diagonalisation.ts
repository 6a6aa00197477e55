/**
 * The evolution to any time by ψ(t) = Q Z exp(-i E t) Zᵀ Qᵀ ψ(0) (37). The factors stay in the kernel's memory, so such
 * an evolution must be made and used inside one `withScratch`.
 */
import { FullSpace } from "../../fock/full_space.ts";
import { hamiltonianMatrix } from "../../fock/matrix.ts";
import type { Space, Vector } from "../../fock/space.ts";
import { spaceOf } from "../../fock/vectors.ts";
import { BlockedMatrix } from "../../linalg/blocks.ts";
import { FactoredMatrix } from "../../linalg/factored.ts";
import { entries } from "../../linalg/matrix.ts";
import { rayleighQuotient, type SymmetricMatrix } from "../../linalg/symmetric.ts";
import { largestOf } from "../../support/sparse.ts";
import type { System } from "../../system/system.ts";
import { type Evolution, type Evolver, unitaryEvolution } from "./evolution.ts";
import { averageProbabilities, levelsHolding, type Spectrum } from "./spectrum.ts";

/**
 * The weight of the levels whose energies need no refining. Those are off by about three roundings of the largest energy.
 * Times the amplitude of these levels, that must be no more than one rounding of the energies in the state.
 */
function unrefinedWeight(energies: Float64Array, overlaps: Vector): number {
  let meanSquare = 0;
  for (let k = 0; k < overlaps.length; k++) meanSquare += (overlaps[k] * energies[k >> 1]) ** 2;
  return meanSquare / (3 * largestOf(energies)) ** 2 || 0;
}

/** H less the energy of the initial configuration. The levels that matter most are then near 0, where E t is rounded least. */
export function shiftedMatrix(system: System, space: Space): { matrix: SymmetricMatrix; offset: number } {
  const { diagonal, bonds } = hamiltonianMatrix(system, space);
  const offset = system.state.kind === "configuration" ? diagonal[space.indexOf(system.state)] : 0;
  return { matrix: { diagonal: diagonal.map((energy) => energy - offset), bonds }, offset };
}

function diagonalised(system: System, isRefined: boolean, progress?: (share: number) => void): Evolution {
  const space = spaceOf(system);
  const { matrix, offset } = shiftedMatrix(system, space);
  // Where the number of particles is not fixed, H may still keep it.
  const factored = new (space instanceof FullSpace ? BlockedMatrix : FactoredMatrix)(
    matrix,
    progress && ((share) => progress(share / 2)),
  );
  const energies = factored.values.slice();
  const isFinal = new Uint8Array(energies.length).fill(isRefined ? 0 : 1);

  const spectrum: Spectrum = {
    energies,
    offset,
    overlapsWith: (psi) => factored.overlapsWith(psi),
    refineFor(overlaps): void {
      if (!isRefined) return;
      const wanted = levelsHolding(overlaps, unrefinedWeight(energies, overlaps)).filter((a) => !isFinal[a]);
      spectrum.eachEigenvector(wanted, "double", (_, k) => k % 64 === 63 && progress?.((1 + k / wanted.length) / 2));
    },
    eachEigenvector(levels, precision, visit): void {
      factored.eachEigenvector(levels, precision, (vector, k) => {
        const a = levels[k];
        if (precision === "double" && !isFinal[a]) {
          energies[a] = rayleighQuotient(matrix, entries(vector), energies[a]);
          isFinal[a] = 1;
        }
        visit(vector, k);
      });
    },
  };
  const evolution = unitaryEvolution(system, space, {
    evolve(psi, times, visit): void {
      const overlaps = factored.overlapsWith(psi);
      spectrum.refineFor!(overlaps);
      factored.evolve(overlaps, energies, times, visit);
    },
    offset: () => offset,
    averageProbabilities: (psi) => averageProbabilities(spectrum, psi),
  });
  return { ...evolution, spectrum };
}

/** Each energy that matters is replaced by <a|H|a>, which is right to the last bit. */
export const byDiagonalisation: Evolver = (system, progress) => diagonalised(system, true, progress);

export const byRoughDiagonalisation: Evolver = (system, progress) => diagonalised(system, false, progress);
