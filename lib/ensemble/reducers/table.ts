import { FlagCounts, specWarnings } from "../../spec/warnings.ts";
import { distribution } from "./distribution.ts";
import { means } from "./means.ts";
import type { MakeReducer } from "./reducer.ts";
import { target } from "./target.ts";
import { truncation } from "./truncation.ts";

/** What is known of a spec before it runs, and what the flags of its realisations add to that. */
const flags: MakeReducer = (spec) => {
  const counts = new FlagCounts();
  return { add: (sample) => counts.add(sample.flags), warnings: () => specWarnings(spec, counts) };
};

/** Their entries and their warnings stand in a result in this order. */
export const REDUCERS: MakeReducer[] = [
  flags,
  means,
  truncation,
  distribution,
  target,
];
