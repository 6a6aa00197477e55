/**
 * What an observable can ask of an evolving state, or of the spectrum. Questions are plain data, so a method can refuse them, estimate
 * their cost and send them to workers before it answers any. An answer runs over the times, if it depends on
 * them, and then over the sites. A method that truncates keeps each answer within the tolerance.
 */
import type { Operator } from "../system/operator.ts";
import { isPeriodic, type Protocol } from "../system/protocol.ts";

interface Amplified {
  /** The factor by which an observable may multiply the errors of the answer. They must be that much smaller. */
  gain?: number;
}

/** <n_i>, for each time and site. */
export interface DensityQuestion extends Amplified {
  kind: "density";
}

/** <Sᶻ_i>, for each time and site: (n↑ - n↓) / 2 where a site has two spins, and otherwise n - 1/2. */
export interface SpinQuestion {
  kind: "spin";
}

/** <n_i (n_i - 1) / 2>, the number of pairs of particles, for each time and site. */
export interface DoublonQuestion {
  kind: "doublons";
}

/** The real or the imaginary part of <a†_o a_i>, for each time and site. */
export interface CoherenceQuestion {
  kind: "coherence";
  origin: number;
  part: "re" | "im";
}

/** The real or the imaginary part of <a†_i> = <Sˣ_i> + i <Sʸ_i> of spins, for each time and site. */
export interface TransverseQuestion {
  kind: "transverse";
  part: "re" | "im";
}

/** Those about an operator on each site that is not diagonal among the configurations. */
export type OffDiagonalQuestion = CoherenceQuestion | TransverseQuestion;

/** scale × Σ_i Re <Z_i(t) Z_i(0)> with Z = 2n - 1, for each time. */
export interface AutocorrelationQuestion {
  kind: "autocorrelation";
  scale: number;
}

/** Re <Z_i(t) Z_o(0)> - <Z_i(t)> <Z_o(0)>, for each time and site. */
export interface TwoTimeQuestion {
  kind: "twoTime";
  origin: number;
}

/** <C† C> / 2 with C = [Z_i(t), Z_o(0)], for each time and site. */
export interface OtocQuestion {
  kind: "otoc";
  origin: number;
  /** 1 on each site that is asked about. Each may be costly, so the answer may be 0 on the others. */
  wanted: Uint8Array;
}

/** Those that need more than the state at one time. */
export type CorrelatorQuestion = AutocorrelationQuestion | TwoTimeQuestion | OtocQuestion;

/** The average of <n_i> over infinite time, for each site. */
export interface AverageDensityQuestion {
  kind: "averageDensity";
}

/** <n_i n_o> - <n_i><n_o>, for each time and site. */
export interface SiteCovarianceQuestion {
  kind: "siteCovariance";
  origin: number;
}

/**
 * scale × (<XY> - <X><Y>) for X = Σ x_i n_i and Y = Σ y_i n_i, for each time. For a variance, x and y are one array.
 * Under a `timeAverage` only its mean is right, so an observable must be linear in it.
 */
export interface CovarianceQuestion extends Amplified {
  kind: "covariance";
  x: Float64Array;
  y: Float64Array;
  scale: number;
}

/** Re <O> of any operator O, for each time. */
export interface ExpectationQuestion {
  kind: "expectation";
  operator: Operator;
}

interface AboutRegion {
  /** 1 on each of its sites. */
  region: Uint8Array;
  /** How many entropies its observable adds up, as `questionsOf` counts them. */
  summands?: number;
}

/** For each time, -Σ p ln p (order 1) or -ln Σ p² (order 2) over the eigenvalues p of a region's density matrix. */
export interface EntropyQuestion extends AboutRegion {
  kind: "entropy";
  order: 1 | 2;
}

/** -Σ p(n) ln p(n) of the number of particles in a region, for each time. */
export interface NumberEntropyQuestion extends AboutRegion {
  kind: "numberEntropy";
}

/** The most particles that a `NumberDistributionQuestion` counts as gained, or as lost. */
export const MOST_CHANGE = 8;
export const CHANGE_COUNT: number = 2 * MOST_CHANGE + 1;

/**
 * p(k) - δ_k0, for each time and each k from -`MOST_CHANGE` to `MOST_CHANGE`, where p(k) is the probability that a region
 * has gained k particles. Without the δ, a window far from the region's edge would not answer 0.
 */
export interface NumberDistributionQuestion extends AboutRegion {
  kind: "numberDistribution";
}

export type RegionQuestion = EntropyQuestion | NumberEntropyQuestion | NumberDistributionQuestion;

/** The mean ratio of neighbouring gaps, over the middle `fraction` of the levels. It is one number. */
export interface GapRatioQuestion {
  kind: "gapRatio";
  fraction: number;
}

/** The mean entropy of a region, over the eigenstates of the same levels. It is one number. */
export interface EigenstateEntropyQuestion {
  kind: "eigenstateEntropy";
  fraction: number;
  region: Uint8Array;
}

export type LevelQuestion = GapRatioQuestion | EigenstateEntropyQuestion;

/** What can be asked of a state as it evolves. */
export type StateQuestion =
  | DensityQuestion
  | SpinQuestion
  | DoublonQuestion
  | OffDiagonalQuestion
  | AverageDensityQuestion
  | SiteCovarianceQuestion
  | CovarianceQuestion
  | ExpectationQuestion
  | RegionQuestion;

export type Question = StateQuestion | CorrelatorQuestion | LevelQuestion;

export type QuestionKind = Question["kind"];

export function isAboutRegion(question: Question): question is RegionQuestion {
  return question.kind === "entropy" || question.kind === "numberEntropy" || question.kind === "numberDistribution";
}

export function isAboutLevels(question: Question): question is LevelQuestion {
  return "fraction" in question;
}

export function isOffDiagonal(question: Question): question is OffDiagonalQuestion {
  return question.kind === "coherence" || question.kind === "transverse";
}

export function isCorrelator(question: Question): question is CorrelatorQuestion {
  return question.kind === "autocorrelation" || question.kind === "twoTime" || question.kind === "otoc";
}

export function isAboutState(question: Question): question is StateQuestion {
  return !isAboutLevels(question) && !isCorrelator(question);
}

export const gainOf = (question: Question): number => "gain" in question ? question.gain ?? 1 : 1;

/** A gain takes no tolerance below this, which rounding would not let it reach. */
export const LEAST_TOLERANCE = 1e-13;

export function tightened(tolerance: number, gain: number): number {
  return Math.max(tolerance / gain, Math.min(tolerance, LEAST_TOLERANCE));
}

/** How many of D levels are dropped at each end of the spectrum. Quasi-energies lie on a circle, which has no end. */
export function droppedLevels(protocol: Protocol, levels: number, fraction: number): number {
  return isPeriodic(protocol) ? 0 : Math.min(Math.floor(levels * (1 - fraction) / 2), (levels - 1) >> 1);
}

export function isAboutDensity({ kind }: Question): boolean {
  return kind === "density" || kind === "spin";
}

interface Traits {
  /** What the answer at one time has a value for. */
  columns: "sites" | "changes" | "one";
  /** Whether it is linear in the evolved state, so that the full H can average it over time without sampling. */
  isLinear?: true;
}

/** A kind that is left out fails to compile. */
const TRAITS: Record<QuestionKind, Traits> = {
  density: { columns: "sites", isLinear: true },
  spin: { columns: "sites", isLinear: true },
  doublons: { columns: "sites", isLinear: true },
  coherence: { columns: "sites", isLinear: true },
  transverse: { columns: "sites", isLinear: true },
  averageDensity: { columns: "sites" },
  siteCovariance: { columns: "sites" },
  covariance: { columns: "one" },
  expectation: { columns: "one" },
  entropy: { columns: "one" },
  numberEntropy: { columns: "one" },
  numberDistribution: { columns: "changes", isLinear: true },
  autocorrelation: { columns: "one", isLinear: true },
  twoTime: { columns: "sites", isLinear: true },
  otoc: { columns: "sites" },
  gapRatio: { columns: "one" },
  eigenstateEntropy: { columns: "one" },
};

export const isPerSite = ({ kind }: Question): boolean => TRAITS[kind].columns === "sites";
export const isLinear = ({ kind }: Question): boolean => TRAITS[kind].isLinear === true;

/** The number of values in the answer at one time. */
export function columnCount({ kind }: Question, sites: number): number {
  return { sites, changes: CHANGE_COUNT, one: 1 }[TRAITS[kind].columns];
}

/** Something done for each kind of question. A kind that is left out fails to compile. */
export type ByKind<Output, Some extends Question> = {
  [Kind in Some["kind"]]: (question: Extract<Question, { kind: Kind }>) => Output;
};

export function byKind<Output, Some extends Question = Question>(question: Some, cases: ByKind<Output, Some>): Output {
  return (cases[question.kind as Some["kind"]] as unknown as (question: Some) => Output)(question);
}

/** Whether two arguments of questions are equal. */
export function sameArgument(a: unknown, b: unknown): boolean {
  if (!ArrayBuffer.isView(a) || !ArrayBuffer.isView(b)) return a === b;
  return (a as Float64Array).every((value, k) => value === (b as Float64Array)[k]);
}

export function sameQuestion(a: Question, b: Question): boolean {
  return (Object.keys({ ...a, ...b }) as (keyof Question)[]).every((name) => sameArgument(a[name], b[name]));
}

/** The different regions that some questions ask about. */
export function regionsOf(questions: Question[]): Uint8Array[] {
  const regions = questions.filter(isAboutRegion).map(({ region }) => region);
  return regions.filter((region, k) => regions.findIndex((other) => sameArgument(region, other)) === k);
}

/** The answer from the covariance in one state, without the error that would make a variance negative. */
export function scaledCovariance({ x, y, scale }: CovarianceQuestion, covariance: number): number {
  return scale * (x === y ? Math.max(0, covariance) : covariance);
}
