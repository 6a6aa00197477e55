// @ts-check
/** Settings to start from, each of which takes well under a minute. The first fills a new page. */

/** @type {Record<string, import("./fields.js").Texts>} */
export const PRESETS = {
  "Slow growth of the QFI, on a ring": {
    size: "24",
    disorder: "4,6,10",
    interaction: "0.1",
    times: "log:0.1:1e10:23",
    observables: "imbalance,qfi",
    tolerance: "1e-4",
    realizations: "100",
  },
  "Logarithmic growth of entanglement": {
    size: "200",
    boundary: "open",
    disorder: "10",
    times: "log:0.1:1e10:12",
    observables: "entropy",
    realizations: "100",
  },
  "The light cone of the correlations": {
    size: "32",
    disorder: "6",
    observables: "correlation",
    tolerance: "1e-5",
    realizations: "100",
  },
  "The Heisenberg chain, by windows": {
    size: "40",
    model: "xxz",
    anisotropy: "1",
    disorder: "4,8",
    method: "cluster",
    window: "8",
    times: "log:0.1:1e3:17",
    realizations: "50",
  },
  "A domain wall in two dimensions": {
    size: "16x16",
    boundary: "open",
    disorder: "25",
    initial: "domain-wall",
    times: "log:0.1:1e6:8",
    observables: "density,imbalance",
    tolerance: "1e-4",
    realizations: "20",
  },
  "The Aubry-André Hubbard chain": {
    size: "24",
    boundary: "open",
    model: "hubbard",
    potential: "aubry-andre",
    disorder: "5,8",
    hopping: "1",
    interaction: "4.7",
    method: "cluster",
    window: "6",
    times: "linear:0:30:61",
    realizations: "20",
  },
  "Decay in a bath": {
    size: "500",
    disorder: "6",
    dephasing: "0.001,0.01",
    times: "log:1:1e7:22",
    realizations: "10",
  },
};

/** The keys that the form always shows. Any other is shown while it has a value. */
export const MAIN_KEYS = [
  "size",
  "model",
  "disorder",
  "interaction",
  "times",
  "observables",
  "method",
  "realizations",
  "seed",
];
