/** The answers about the levels in the middle of the spectrum, and about their eigenstates. */
import { realSchmidtWeights, schmidtWeights } from "../../fock/schmidt.ts";
import type { Space } from "../../fock/space.ts";
import { spaceOf } from "../../fock/vectors.ts";
import { withScratch } from "../../kernel/wasm.ts";
import { entropyOf } from "../../linalg/entropy.ts";
import { sparseEigenvalues } from "../../linalg/factored.ts";
import { entries } from "../../linalg/matrix.ts";
import type { Answers } from "../../questions/answers.ts";
import { FLAG } from "../../questions/flags.ts";
import { droppedLevels, type LevelQuestion } from "../../questions/questions.ts";
import { isPeriodic } from "../../system/protocol.ts";
import type { System } from "../../system/system.ts";
import { shiftedMatrix } from "./diagonalisation.ts";
import type { Evolver } from "./evolution.ts";
import { degenerateGap, type Spectrum } from "./spectrum.ts";
import { hasUnresolvedSymmetry } from "./symmetry.ts";

type Energies = Pick<Spectrum, "energies" | "offset">;

/** They have the same bits as those that come with the eigenvectors. */
function energiesAlone(system: System, space: Space, progress: (share: number) => void): Energies {
  const { matrix, offset } = shiftedMatrix(system, space);
  return { energies: sparseEigenvalues(matrix, progress), offset };
}

/** The levels that a question is about, as places in a spectrum. That of a complex H has each level twice. */
function middleLevels({ protocol }: System, { dimension }: Space, { energies }: Energies, fraction: number): number[] {
  const dropped = droppedLevels(protocol, dimension, fraction);
  return Array.from({ length: dimension - 2 * dropped }, (_, k) => (dropped + k) * energies.length / dimension);
}

/** Each gap from one of some levels to the next; 0 if the two count as one. Quasi-energies lie on a circle, which closes. */
function gapsOf({ protocol }: System, spectrum: Energies, levels: number[]): number[] {
  const energies = levels.map((a) => spectrum.energies[a]);
  if (isPeriodic(protocol)) energies.push(...energies.slice(0, 2).map((energy) => energy + protocol.frequency));
  const least = degenerateGap(spectrum);
  return energies.slice(1).map((energy, k) => energy - energies[k]).map((gap) => gap > least ? gap : 0);
}

/** Where both gaps are 0, their ratio counts as 0. */
function meanRatio(gaps: number[]): number {
  const ratios = gaps.slice(1).map((gap, k) => Math.min(gap, gaps[k]) / Math.max(gap, gaps[k]) || 0);
  return ratios.reduce((sum, ratio) => sum + ratio, 0) / ratios.length;
}

function meanEntropy(
  space: Space,
  spectrum: Spectrum,
  levels: number[],
  region: Uint8Array,
  progress: (share: number) => void,
): number {
  const blocks = space.schmidtBlocks(region);
  const n = space.dimension;
  let total = 0;
  spectrum.eachEigenvector(levels, "double", (row, k) => {
    const vector = entries(row).slice();
    // The real matrix of a complex H has the eigenvector x + iy as (x, y).
    const weights = vector.length === n
      ? realSchmidtWeights(blocks, vector)
      : schmidtWeights(blocks, vector.map((_, entry) => vector[(entry >> 1) + n * (entry % 2)]));
    total += entropyOf(weights, 1);
    if (k % 64 === 63) progress((1 + k / levels.length) / 2);
  });
  return total / levels.length;
}

/** `evolver` must find the spectrum. Without a drive, the energies alone are found more cheaply. */
export function levelAnswers(
  system: System,
  evolver: Evolver,
  questions: LevelQuestion[],
  progress: (share: number) => void,
): Answers {
  return withScratch(() => {
    const space = spaceOf(system);
    const needsAll = isPeriodic(system.protocol) || questions.some(({ kind }) => kind === "eigenstateEntropy");
    const spectrum = needsAll ? evolver(system, progress).spectrum! : null;
    const found = spectrum ?? energiesAlone(system, space, progress);
    let flags = hasUnresolvedSymmetry(system) ? FLAG.symmetric : 0;
    const values = questions.map((question) => {
      const levels = middleLevels(system, space, found, question.fraction);
      const gaps = gapsOf(system, found, levels);
      if (gaps.includes(0)) flags |= FLAG.degenerateLevels;
      return question.kind === "gapRatio"
        ? meanRatio(gaps)
        : meanEntropy(space, spectrum!, levels, question.region, progress);
    });
    return { values: values.map((value) => Float64Array.of(value)), flags };
  });
}
