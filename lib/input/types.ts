// Made from the tables of keys and observables by `deno task build:types`. Change those, and not this.

/** What can be measured. */
export type ObservableName =
  | "density"
  | "imbalance"
  | "covariance"
  | "correlation"
  | "qfi"
  | "fluctuation"
  | "entropy"
  | "renyi2"
  | "numberVariance"
  | "numberEntropy"
  | "mutualInformation"
  | "magnetization"
  | "magnetizationX"
  | "magnetizationY"
  | "weightedSum"
  | "weightedVariance"
  | "doublons"
  | "numberDistribution"
  | "coherence"
  | "coherenceImag"
  | "autocorrelation"
  | "twoTime"
  | "otoc"
  | "gapRatio"
  | "eigenstateEntropy";

/** The keys that take a list of values in a sweep. */
export type SweptKey =
  | "size"
  | "boundary"
  | "disorder"
  | "waveNumber"
  | "phase"
  | "tilt"
  | "hopping"
  | "interaction"
  | "exchange"
  | "anisotropy"
  | "maxOccupation"
  | "bondDisorder"
  | "hoppingExponent"
  | "hoppingCutoff"
  | "interactionExponent"
  | "interactionCutoff"
  | "driveAmplitude"
  | "driveFrequency"
  | "dephasing"
  | "initial"
  | "filling"
  | "doublonFraction"
  | "timeAverage"
  | "method"
  | "window"
  | "basis";

/** The value of each key of a spec. */
export interface KeyValues {
  /** the number of sites along each axis of the lattice (required) */
  size: number[];
  /** the boundary of all axes or of each: periodic or open (default: periodic in x, otherwise open) */
  boundary: "periodic" | "open" | ("periodic" | "open")[];
  /** the Hamiltonian: fermions, xxz, hubbard, bose-hubbard, spins (default fermions) */
  model: "fermions" | "xxz" | "hubbard" | "bose-hubbard" | "spins";
  /** how the fields h_i are drawn: uniform, gaussian, aubry-andre (default uniform) */
  potential: string;
  /** the strength W of the random fields; uniform ones lie in [-W, W] (required without --fields) */
  disorder: number;
  /** the β of the Aubry-André fields W cos(2π β x + φ) (default 0.618...) */
  waveNumber: number;
  /** the φ of the Aubry-André fields (default: drawn for each realisation) */
  phase: number;
  /** a list with a number from -1e9 to 1e9 for each site, or a list of such realisations */
  fields: number[] | number[][];
  /** a list with a number from -1e9 to 1e9 for each site */
  background: number[];
  /** the slope F of a potential F x, which is added to the fields (default 0) */
  tilt: number;
  /** the amplitude of a hop between neighbouring sites (default 0.5) */
  hopping: number;
  /** the interaction V between neighbours, or U on one site in the Hubbard models (default 0.1) */
  interaction: number;
  /** the J of the XXZ coupling J (SˣSˣ + SʸSʸ + Δ SᶻSᶻ) (default 1) */
  exchange: number;
  /** the Δ of the XXZ coupling; 1 gives the Heisenberg model (default 0.1) */
  anisotropy: number;
  /** the most bosons on a site (default: no limit) */
  maxOccupation: number;
  /** the terms of a spin Hamiltonian, such as kick:X,strength=1.5; --terms.kick.strength 1.4 changes one number */
  terms: Record<
    string,
    {
      operator?: string;
      strength?: number;
      disorder?: number;
      values?: number[];
      places?: (number | number[])[];
      exponent?: number;
      cutoff?: number;
    }
  >;
  /** the order in which the terms act in one period of a circuit, such as kick,ising+fields; times then count periods */
  steps: string[][];
  /** a list of [i, j], [i, j, a] or [i, j, a, b]: two sites, and factors from -1e9 to 1e9 on their hopping and interaction */
  bonds: number[][];
  /** the spread D of random bonds: each hopping is multiplied by a number uniform in [1 - D, 1 + D] */
  bondDisorder: number;
  /** the α of a hopping that falls with the distance r as 1 / r^α (default: neighbours only) */
  hoppingExponent: number;
  /** the greatest distance that a hop reaches (default: no limit) */
  hoppingCutoff: number;
  /** the α of an interaction V / r^α between sites at a distance r (default: neighbours only) */
  interactionExponent: number;
  /** the greatest distance that the interaction reaches (default: no limit) */
  interactionCutoff: number;
  /** {amplitude, frequency}, with an amplitude from -100 to 100 and a frequency from 1e-3 to 1e4 */
  drive: { amplitude?: number; frequency?: number };
  /** the amplitude A of a drive, which multiplies every field by 1 + A cos ωt */
  driveAmplitude: number;
  /** the frequency ω of the drive; each time moves to the nearest whole period */
  driveFrequency: number;
  /** the rate γ of a dephasing bath, which has the Lindblad operator √γ n_i on each site */
  dephasing: number;
  /** the state at t = 0: cdw, domain-wall, checkerboard, neel, random, random-atoms, random-cdw, infinite-temperature, random-bloch, lbit-superposition, a digit for each site (0 u d 2 under hubbard), repeat:1100, or tilted:THETA:PHI (default cdw) */
  initial: string;
  /** the particles per site in a random state (default 0.5) */
  filling: number;
  /** the share of the particles that start on doubly occupied sites (default 0) */
  doublonFraction: number;
  /** the times to measure at: 0,1,10 or log:FROM:TO:COUNT or linear:FROM:TO:COUNT (default log:0.1:1e12:27) */
  times: number[] | { from: number; to: number; count: number; spacing?: "log" | "linear" };
  /** the width S of an average over the times from t (1 - S) to t (1 + S), such as 0.3 */
  timeAverage: number;
  /** what to measure: density, imbalance, covariance, correlation, qfi, fluctuation, entropy, renyi2, numberVariance, numberEntropy, mutualInformation, magnetization, magnetizationX, magnetizationY, weightedSum, weightedVariance, doublons, numberDistribution, coherence, coherenceImag, autocorrelation, twoTime, otoc, gapRatio, eigenstateEntropy (default imbalance) */
  observables: (
    | "density"
    | "imbalance"
    | "covariance"
    | "correlation"
    | "qfi"
    | "fluctuation"
    | "entropy"
    | "renyi2"
    | "numberVariance"
    | "numberEntropy"
    | "mutualInformation"
    | "magnetization"
    | "magnetizationX"
    | "magnetizationY"
    | "weightedSum"
    | "weightedVariance"
    | "doublons"
    | "numberDistribution"
    | "coherence"
    | "coherenceImag"
    | "autocorrelation"
    | "twoTime"
    | "otoc"
    | "gapRatio"
    | "eigenstateEntropy"
  )[];
  /** the sites at which to measure, such as 0:4,7 for the sites 0, 1, 2, 3 and 7 (default all) */
  sites: number[] | boolean[];
  /** the site o that a two-point observable joins to each other site (default 0) */
  origin: number;
  /** the sites of the region A whose entropy or number of particles is measured (default: x < Lx/2) */
  region: number[] | boolean[];
  /** the sites of the second region B of the mutual information */
  otherRegion: number[] | boolean[];
  /** a list with a number from -1e9 to 1e9 for each site */
  weights: number[];
  /** the share of the levels to use, from the middle of the spectrum (default 1/3) */
  fraction: number;
  /** how to evolve: lbit (H_eff, at any size), exact (H, on small lattices), cluster (H at any size, summed over windows), corrected (H_eff, corrected by H in windows) (default lbit, or exact for a spectrum) */
  method: "lbit" | "exact" | "cluster" | "corrected";
  /** the size of the small boxes that cluster and corrected solve exactly (default 10, 3x3 or 2x2x2; less where a window costs more) */
  window: number[];
  /** the orbitals that serve as l-bits: anderson or hartree-fock (default anderson) */
  basis: "anderson" | "hartree-fock";
  /** the error that leaving out small terms may cause in each value; 0 leaves out none (default 1e-6) */
  tolerance: number;
  /** the error aimed at in each entropy under H_eff (default: none up to 22 sites, and 0.01 beyond) */
  entropyTolerance: number;
  /** the number of disorder realisations, or with a target error the most to take (default 1, or all that fields lists) */
  realizations: number;
  /** the standard error to reach; the run takes realisations until every value has reached it */
  targetError: number;
  /** what to give beside the mean over realisations: median, typical (the geometric mean), or quantiles such as q0.9 */
  statistics: string[];
  /** the number that fixes all the random draws (default: drawn, and recorded in the result) */
  seed: number;
}

/** What a spec may hold in place of some values. */
export interface Shorthands {
  size: number | string;
  boundary: string;
  terms: string;
  steps: string;
  initial: (number | boolean | string)[] | (number | "u" | "d")[] | string | {
    theta: number | number[];
    phi?: number | number[];
  };
  times: number | string;
  observables: string;
  sites: number | string | (number | string)[] | string;
  region: number | string | (number | string)[] | string;
  otherRegion: number | string | (number | string)[] | string;
  window: number | string;
  statistics: string;
}
