/**
 * What an observable can ask of an evolving state, or of the spectrum. Questions are plain data, so a method can refuse them, estimate
 * their cost and send them to workers before it answers any. An answer runs over the times, if it depends on
 * them, and then over the sites. A method that truncates keeps each answer within the tolerance.
 */
import type { Operator } from "../system/operator.ts";
import type { Protocol } from "../system/protocol.ts";

/** <n_i>, for each time and site. */
export interface DensityQuestion {
  kind: "density";
}

/** <Sᶻ_i>, for each time and site: (n↑ - n↓) / 2 where a site has two spins, and otherwise n - 1/2. */
export interface SpinQuestion {
  kind: "spin";
}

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
export interface CovarianceQuestion {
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

export type RegionQuestion = EntropyQuestion | NumberEntropyQuestion;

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
  | AverageDensityQuestion
  | SiteCovarianceQuestion
  | CovarianceQuestion
  | ExpectationQuestion
  | EntropyQuestion
  | NumberEntropyQuestion;

export type Question = StateQuestion | LevelQuestion;

export type QuestionKind = Question["kind"];

export function isAboutRegion(question: Question): question is RegionQuestion {
  return question.kind === "entropy" || question.kind === "numberEntropy";
}

export function isAboutLevels(question: Question): question is LevelQuestion {
  return "fraction" in question;
}

export const isAboutState = (question: Question): question is StateQuestion => !isAboutLevels(question);

/** How many of D levels are dropped at each end of the spectrum. Quasi-energies lie on a circle, which has no end. */
export function droppedLevels({ kind }: Protocol, levels: number, fraction: number): number {
  return kind === "drive" ? 0 : Math.min(Math.floor(levels * (1 - fraction) / 2), (levels - 1) >> 1);
}

export function isAboutDensity({ kind }: Question): boolean {
  return kind === "density" || kind === "spin";
}

/** Whether the answer has a value for each site. A kind that is left out fails to compile. */
const PER_SITE: Record<QuestionKind, boolean> = {
  density: true,
  spin: true,
  averageDensity: true,
  siteCovariance: true,
  covariance: false,
  expectation: false,
  entropy: false,
  numberEntropy: false,
  gapRatio: false,
  eigenstateEntropy: false,
};

export function isPerSite({ kind }: Question): boolean {
  return PER_SITE[kind];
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
