import { environmentOf } from "../model/environment.ts";
import { latestTime, risingTimes } from "../model/times.ts";
import type { Question } from "../questions/questions.ts";
import { answersFrom } from "../solvers/exact/answers.ts";
import { type Extent, extentOf, typicalExtent } from "../solvers/exact/routes/extent.ts";
import { DENSE_STATES, SERIES_STATES, tooManyStates } from "../solvers/exact/routes/limits.ts";
import { FLOQUET_STATES, openRoute, outOfReach, stateLimitIn } from "../solvers/exact/routes/open_routes.ts";
import { answerPrice, type Price, seriesPrice, spectralPrice, together } from "../solvers/exact/routes/prices.ts";
import { chebyshevEvolution } from "../solvers/exact/series/chebyshev.ts";
import { diagonalize, spectralEvolution } from "../solvers/exact/spectrum.ts";
import { InputError, invalid } from "../support/errors.ts";
import type { Method } from "./method.ts";

const STAGE = "series";

const needsSpectrum = ({ kind }: Question): boolean => kind === "averageDensity";

/** The cheaper of the Chebyshev series and the diagonalisation. */
function routeFor(extent: Extent, times: number[], questions: Question[]): { bySeries: boolean; price: Price } {
  const series = seriesPrice(extent, times);
  const spectral = spectralPrice(extent, times.length);
  const bySeries = series.seconds < spectral.seconds && !questions.some(needsSpectrum);
  return { bySeries, price: bySeries ? series : spectral };
}

/** The evolution of the state vector under H. */
export const exact: Method = {
  summary: "H, on small lattices",
  // It cuts nothing, so it meets any tolerance up to the time when the run warns of rounding.
  reads: ["tolerance"],
  answers: ["density", "spin", "averageDensity", "siteCovariance", "covariance", "entropy", "numberEntropy"],
  models: ["fermions", "xxz", "hubbard", "bose-hubbard"],
  superposition: false,

  refusal(problem) {
    const extent = typicalExtent(problem);
    const large = tooManyStates(extent, stateLimitIn(extent, SERIES_STATES));
    if (large) return new InputError("method", `method "exact" ${large}`);
    const late = outOfReach(extent, latestTime(problem.times));
    if (!late) return undefined;
    const { message } = invalid("times", late, latestTime(problem.times));
    return new InputError("method", `under method "exact", ${message}`);
  },

  cannotAnswer(problem, question) {
    const limit = environmentOf(problem).drive ? FLOQUET_STATES : DENSE_STATES;
    const reason = needsSpectrum(question) ? tooManyStates(typicalExtent(problem), limit) : undefined;
    return reason && `needs the whole spectrum, which ${reason}`;
  },

  cost(problem, questions) {
    const extent = typicalExtent(problem);
    const times = risingTimes(problem.times);
    const { seconds, bytes } = together(
      (openRoute(extent, times, questions.some(needsSpectrum)) ?? routeFor(extent, times, questions)).price,
      answerPrice(extent, questions, times.length),
    );
    return { seconds, bytes, stages: { [STAGE]: seconds }, divisible: "no" };
  },

  roundedEnergy: (problem) => environmentOf(problem).drive ? typicalExtent(problem).halfWidth : 0,

  warnings: () => [],
  tasks: [],

  dynamics: (workspace, _, times) => ({
    answer(questions) {
      const { system, executor } = workspace;
      const extent = extentOf(system);
      const progress = (share: number): void => executor.advance(STAGE, share);
      const evolution = openRoute(extent, times, questions.some(needsSpectrum))?.evolve(system, times, progress) ??
        (routeFor(extent, times, questions).bySeries
          ? chebyshevEvolution(system, times, progress)
          : spectralEvolution(workspace.keep("spectrum", () => diagonalize(system)), times));
      return Promise.resolve({ values: answersFrom(evolution, questions), flags: 0 });
    },
  }),
};
