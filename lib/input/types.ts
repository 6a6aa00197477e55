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
  /** the lattice (required) */
  size: number[];
  /** periodic or open, for all axes or each (default: periodic in x only) */
  boundary: "periodic" | "open" | ("periodic" | "open")[];
  /** fermions, xxz, hubbard, bose-hubbard, spins (default fermions) */
  model: "fermions" | "xxz" | "hubbard" | "bose-hubbard" | "spins";
  /** uniform, gaussian, aubry-andre (default uniform, in [-W, W]) */
  potential: string;
  /** the strength of the potential (required without --fields) */
  disorder: number;
  /** of the Aubry-André potential (default 0.618...) */
  waveNumber: number;
  /** of the Aubry-André potential (default: drawn for each realisation) */
  phase: number;
  /** a list with a number from -1e9 to 1e9 for each site, or a list of such realisations */
  fields: number[] | number[][];
  /** a list with a number from -1e9 to 1e9 for each site */
  background: number[];
  /** adds F x to the fields (default 0) */
  tilt: number;
  /** the hopping amplitude (default 0.5) */
  hopping: number;
  /** of either sign (default 0.1) */
  interaction: number;
  /** of the XXZ model (default 1) */
  exchange: number;
  /** of the XXZ model (default 0.1) */
  anisotropy: number;
  /** the most bosons on a site (default: no limit) */
  maxOccupation: number;
  /** of model spins, such as kick:X,strength=1.5, or JSON; --terms.kick.strength 1.4 sets one part */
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
  /** makes the terms a Floquet circuit, such as kick,ising+fields; times then count periods */
  steps: string[][];
  /** a list of [i, j], [i, j, a] or [i, j, a, b]: two sites, and factors from -1e9 to 1e9 on their hopping and interaction */
  bonds: number[][];
  /** multiplies each bond's hopping by a number uniform in [1 - D, 1 + D] */
  bondDisorder: number;
  /** makes the hopping fall as 1 / r^ALPHA (default: neighbours only) */
  hoppingExponent: number;
  /** the greatest r of that (default: none) */
  hoppingCutoff: number;
  /** makes the interaction V / r^ALPHA (default: neighbours only) */
  interactionExponent: number;
  /** the greatest r of that (default: none) */
  interactionCutoff: number;
  /** {amplitude, frequency}, with an amplitude from -100 to 100 and a frequency from 1e-3 to 1e4 */
  drive: { amplitude?: number; frequency?: number };
  /** of a drive, which multiplies every field by 1 + A cos ωt */
  driveAmplitude: number;
  /** its ω; each time moves to the nearest whole period */
  driveFrequency: number;
  /** a bath: the Lindblad operator √GAMMA n on each site */
  dephasing: number;
  /** cdw, domain-wall, checkerboard, neel, random, random-atoms, random-cdw, infinite-temperature, random-bloch, lbit-superposition, a digit for each site (0 u d 2 under hubbard), repeat:1100, or tilted:THETA:PHI (default cdw) */
  initial: string;
  /** the particles per site in a random state (default 0.5) */
  filling: number;
  /** the share of the particles of random-atoms or random-cdw in pairs (default 0) */
  doublonFraction: number;
  /** 0,1,10 or log:FROM:TO:COUNT or linear:FROM:TO:COUNT (default log:0.1:1e12:27) */
  times: number[] | { from: number; to: number; count: number; spacing?: "log" | "linear" };
  /** averages each value over the times from t (1 - S) to t (1 + S), such as 0.3 */
  timeAverage: number;
  /** density, imbalance, covariance, correlation, qfi, fluctuation, entropy, renyi2, numberVariance, numberEntropy, mutualInformation, magnetization, magnetizationX, magnetizationY, weightedSum, weightedVariance, doublons, numberDistribution, coherence, coherenceImag, autocorrelation, twoTime, otoc, gapRatio, eigenstateEntropy (default imbalance) */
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
  /** the columns of site-resolved observables, such as 0:4,7, the end left out (default all) */
  sites: number[] | boolean[];
  /** the reference site of two-point observables (default 0) */
  origin: number;
  /** the sites of the entropies and of the number of particles (default: x < Lx/2) */
  region: number[] | boolean[];
  /** the second region of the mutual information */
  otherRegion: number[] | boolean[];
  /** a list with a number from -1e9 to 1e9 for each site */
  weights: number[];
  /** the share of the levels, in the middle, that a spectrum takes (default 1/3) */
  fraction: number;
  /** lbit (H_eff, at any size), exact (H, on small lattices), cluster (H at any size, summed over windows), corrected (H_eff, corrected by H in windows); by default lbit, or exact for a spectrum */
  method: "lbit" | "exact" | "cluster" | "corrected";
  /** of cluster and corrected (default 10, 3x3 or 2x2x2; less where a window costs more) */
  window: number[];
  /** anderson (default) or hartree-fock */
  basis: "anderson" | "hartree-fock";
  /** the error allowed in each value; 0 truncates nothing (default 1e-6) */
  tolerance: number;
  /** the error aimed at in each entropy under H_eff (default: none up to 22 sites, and 0.01 beyond) */
  entropyTolerance: number;
  /** the number of disorder realisations (default 1, or all that fields lists); with a target, the most to take */
  realizations: number;
  /** takes realisations until every standard error is at most EPS */
  targetError: number;
  /** beside the mean: median, typical (the geometric mean), or quantiles such as q0.9 */
  statistics: string[];
  /** fixes the disorder (default: drawn, and printed) */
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
