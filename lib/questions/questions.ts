/**
 * What an observable can ask of an evolving state. Questions are plain data, so a method can refuse them, estimate
 * their cost and send them to workers before it answers any. An answer runs over the times, and then over the sites.
 */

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

/** <XY> - <X><Y> for X = Σ x_i n_i and Y = Σ y_i n_i, for each time. For a variance, x and y are one array. */
export interface CovarianceQuestion {
  kind: "covariance";
  x: Float64Array;
  y: Float64Array;
  /** About how many sites its terms lie near, and the error that it may have, in tolerances: see (27). */
  meeting: number;
  allowance: number;
  /** The sign that it has in every state, if there is one. */
  sign?: 1 | -1;
}

/** The Rényi entropy of a region, for each time; that of order 1 is von Neumann's. */
export interface EntropyQuestion {
  kind: "entropy";
  /** 1 on each of its sites. */
  region: Uint8Array;
  order: 1 | 2;
  /** The error that it may have where it is truncated, as a share of `entropyTolerance`. */
  allowance: number;
}

/** -Σ p(n) ln p(n) of the number of particles in a region, for each time. */
export interface NumberEntropyQuestion {
  kind: "numberEntropy";
  region: Uint8Array;
  allowance: number;
}

export type RegionQuestion = EntropyQuestion | NumberEntropyQuestion;

export type Question =
  | DensityQuestion
  | SpinQuestion
  | AverageDensityQuestion
  | SiteCovarianceQuestion
  | CovarianceQuestion
  | EntropyQuestion
  | NumberEntropyQuestion;

export type QuestionKind = Question["kind"];

/** What truncating an entropy has cost, at each time. */
export interface Truncation<Values> {
  /** The weight of the state that was left out. */
  lostWeight: Values;
  /** The estimated error, where the budget ended before that was within the tolerance; otherwise 0. */
  excess: Values;
}

export interface Answers {
  /** One for each question. */
  values: Float64Array[];
  /** From a method that sums over windows: the same with the next smaller window. */
  smaller?: Float64Array[];
  /** From a method that truncates entropies: an entry for each question that it has truncated. */
  truncation?: Truncation<(Float64Array | undefined)[]>;
  /** See `flags.ts`. */
  flags: number;
}

export function isAboutRegion(question: Question): question is RegionQuestion {
  return "region" in question;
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
  entropy: false,
  numberEntropy: false,
};

export function isPerSite({ kind }: Question): boolean {
  return PER_SITE[kind];
}

/** Something done for each kind of question. A kind that is left out fails to compile. */
export type ByKind<Output> = { [Kind in QuestionKind]: (question: Extract<Question, { kind: Kind }>) => Output };

export function byKind<Output>(question: Question, cases: ByKind<Output>): Output {
  return (cases[question.kind] as (question: Question) => Output)(question);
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

/** The covariance of one state, without the error that would give it the wrong sign. */
export function withSign({ sign }: CovarianceQuestion, value: number): number {
  return sign !== undefined && sign * value < 0 ? 0 : value;
}
