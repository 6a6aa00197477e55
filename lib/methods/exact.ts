import { answersFrom } from "../fock/answers.ts";
import { sectorDimension, tooManyStates } from "../fock/limits.ts";
import { diagonalize, spectralEvolution, SPECTRUM_LIMIT } from "../fock/spectrum.ts";
import { timeCount } from "../model/times.ts";
import { InputError } from "../support/errors.ts";
import type { Method } from "./method.ts";

/** The evolution of the state vector under H. */
export const exact: Method = {
  summary: "H, on small lattices",
  reads: [],
  answers: ["density", "averageDensity", "siteCovariance", "covariance", "entropy"],
  models: ["fermions", "xxz"],
  superposition: false,

  refusal(problem) {
    const reason = tooManyStates(problem, SPECTRUM_LIMIT, "15 sites at half filling");
    return reason === undefined ? undefined : new InputError("method", `method "exact" ${reason}`);
  },

  cost(problem) {
    const states = sectorDimension(problem);
    const times = timeCount(problem.times);
    const seconds = 2e-4 + 2e-5 * states + states ** 2 * (1.2e-7 + 1.5e-9 * times) + 2.5e-10 * states ** 3;
    return { seconds, bytes: 44 * states ** 2, stages: {}, divisible: "no" };
  },

  warnings: () => [],
  tasks: [],

  dynamics: (workspace, _, times) => ({
    answer(questions) {
      const spectrum = workspace.keep("spectrum", () => diagonalize(workspace.system));
      return Promise.resolve({ values: answersFrom(spectralEvolution(spectrum, times), questions), flags: 0 });
    },
  }),
};
