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
