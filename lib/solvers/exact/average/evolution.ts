/** The answers that are linear in the state, averaged around their times. */
import {
  gainOf,
  isOffDiagonal,
  type OffDiagonalQuestion,
  type Question,
  tightened,
} from "../../../questions/questions.ts";
import { isReal } from "../../../system/operator.ts";
import { capacityOf } from "../../../system/site.ts";
import type { System } from "../../../system/system.ts";
import type { TimeAverage } from "../../../system/time_average.ts";
import { extentOf } from "../algorithms/extent.ts";
import { MOST_DENSE_STATES } from "../algorithms/limits.ts";
import { earlyTimeCount, LEAST_FOR_NODES } from "../algorithms/nodes.ts";
import { answersFrom } from "../answers.ts";
import type { Evolution, Snapshot } from "../evolution.ts";
import { doubled } from "../propagator.ts";
import { siteExpectations } from "../site_operators.ts";
import { averagedProbabilities, spectralSiteAverages } from "./operators.ts";
import { byQuadrature } from "./quadrature.ts";
import { spectralAverages } from "./spectral.ts";

const mostOnSiteOf = ({ site }: System, { space }: Evolution): number =>
  Math.min(space.mostParticles, capacityOf(site));

/** The times that are averaged by nodes, and those after them, which are averaged by the spectrum. */
function divideTimes(system: System, evolution: Evolution, share: number, times: number[]): number[][] {
  if (!evolution.spectrum) return [times, []];
  // Most windows are too small for nodes to pay, and need not work out their extent to see that.
  const early = evolution.space.dimension < LEAST_FOR_NODES ? 0 : earlyTimeCount(extentOf(system), share, times);
  return [times.slice(0, early), times.slice(early)];
}

/** An evolution whose snapshots are averages around their times. They hold only the probabilities of the configurations. */
export function timeAveraged(system: System, evolution: Evolution, average: TimeAverage): Evolution {
  const { space, state, spectrum, initial } = evolution;
  function eachSnapshot(times: number[], visit: (now: Snapshot) => void): void {
    const show = (total: Float64Array): void => visit({ probabilities: () => total.subarray(0, space.dimension) });
    const [early, late] = divideTimes(system, evolution, average.share, times);
    byQuadrature(system, evolution, { times: early, share: average.share }, (now) => now.probabilities(), show);
    if (late.length === 0) return;
    if (evolution.eigenbases) return averagedProbabilities(system, evolution, average, late).forEach(show);
    // The real matrix of a complex H evolves (ψ, -iψ), and each half of that has the probabilities of ψ.
    const rows = isReal(system.hamiltonian.otherTerms) ? initial!() : doubled(initial!());
    const setting = { protocol: system.protocol, mostOnSite: mostOnSiteOf(system, evolution) };
    spectralAverages(spectrum!, rows, late, average, setting).forEach(show);
  }
  return { space, state, eachSnapshot };
}

function averagedSiteOperators(
  system: System,
  evolution: Evolution,
  average: TimeAverage,
  times: number[],
  question: OffDiagonalQuestion,
): Float64Array {
  const { space } = evolution;
  const answer = new Float64Array(times.length * space.sites);
  const isDense = space.dimension <= MOST_DENSE_STATES;
  const [early, late] = isDense ? divideTimes(system, evolution, average.share, times) : [times, []];
  let t = 0;
  const read = (now: Snapshot): Float64Array => siteExpectations(space, question, now);
  byQuadrature(system, evolution, { times: early, ...average }, read, (row) => answer.set(row, space.sites * t++));
  if (late.length > 0) answer.set(spectralSiteAverages(system, evolution, average, late, question), space.sites * t);
  return answer;
}

/** No answer depends on which others are asked for, so those that need more digits take a pass of their own. */
export function averagedAnswers(
  system: System,
  evolution: Evolution,
  average: TimeAverage,
  times: number[],
  questions: Question[],
): Float64Array[] {
  const most = Math.max(1, mostOnSiteOf(system, evolution));
  // A site with n particles has up to n / 2 times as many pairs.
  const gainFor = (question: Question): number => question.kind === "doublons" ? most / 2 : gainOf(question);
  const found = new Map<Question, Float64Array>();
  for (const [gain, alike] of Map.groupBy(questions, (question) => Math.max(1, gainFor(question)))) {
    const own = { ...average, tolerance: tightened(average.tolerance, gain) };
    for (const question of alike) {
      if (isOffDiagonal(question)) {
        found.set(question, averagedSiteOperators(system, evolution, own, times, question));
      }
    }
    const diagonal = alike.filter((question) => !found.has(question));
    answersFrom(timeAveraged(system, evolution, own), times, diagonal).forEach((all, k) => found.set(diagonal[k], all));
  }
  return questions.map((question) => found.get(question)!);
}
