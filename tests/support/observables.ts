/** Those that `oracle.ts` computes: all that take a configuration of any model, and are functions of its occupations. */
export const QUENCH_OBSERVABLES = [
  "density",
  "imbalance",
  "covariance",
  "correlation",
  "qfi",
  "fluctuation",
  "entropy",
  "renyi2",
  "numberVariance",
  "numberEntropy",
  "mutualInformation",
  "magnetization",
];
