/** The answers with the larger of two windows, and beside them those with the smaller. */
import type { Answers } from "../../questions/answers.ts";
import { joinFlags } from "../../questions/flags.ts";
import type { WindowRoute } from "../route.ts";
import { solve, type Solver } from "../solve.ts";
import { sumOverWindows } from "./sum.ts";

function added(a: Answers, b: Answers): Answers {
  return {
    ...a,
    values: a.values.map((values, k) => values.map((x, n) => x + b.values[k][n])),
    flags: joinFlags(a.flags, b.flags),
  };
}

export const solveByWindows: Solver<WindowRoute> = async ({ summed, whole, base }, inquiry) => {
  const { workspace: { system, executor }, times, questions } = inquiry;
  const exact = whole && await solve(whole, inquiry);
  const effective = base && await solve(base, inquiry);
  // A site lies in fewer than 2 × length windows along each axis, whose errors add up like random ones.
  const overlapping = summed[0]?.reduce((count, length) => count * 2 * length, 1) ?? 1;
  const average = inquiry.average &&
    { ...inquiry.average, tolerance: inquiry.average.tolerance / Math.sqrt(overlapping) };
  const context = { system, questions, times, average, subtracted: base?.basis ?? null };
  const sums = await sumOverWindows(context, summed, executor);
  // The windows that cover the lattice are the larger, and come first.
  const [larger, smaller] = [
    ...Array<Answers>(2 - sums.length).fill(exact!),
    ...sums.map((sum) => effective ? added(effective, sum) : sum),
  ];
  return { ...larger, smaller: smaller.values };
};
