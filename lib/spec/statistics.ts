/** The key that asks for statistics over the realisations other than their mean. */
import { key } from "../input/key.ts";
import { listOf, matching, must } from "../input/validate.ts";
import { commaList, text } from "../input/values.ts";

const NAME = "(median|typical|q0\\.\\d{0,8}[1-9]0*)";

/** More than this many would fit no table. A stored run keeps the first of all that it was asked for. */
export const MOST_STATISTICS = 20;

export const statistics = key(
  must(
    'a list of "median", "typical" and quantiles between 0 and 1, such as "q0.9"',
    listOf(matching(new RegExp(`^${NAME}$`)), MOST_STATISTICS),
  ),
  {
    value: "LIST",
    parse: commaList(text),
    adds: true,
    help:
      "what to give beside the mean over realisations: median, typical (the geometric mean), or quantiles such as q0.9",
  },
  {
    shorthand: matching(new RegExp(`^${NAME}( *, *${NAME})*$`)),
    resolve: (names: string[]): string[] => [...new Set(names)],
    shown: "never",
  },
);
