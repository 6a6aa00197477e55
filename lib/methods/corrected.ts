import { fullHamiltonianRefusal } from "./exact.ts";
import { lbit, noLbitsRefusal } from "./lbit/plan.ts";
import { roundingWarnings } from "./lbit/validity.ts";
import { isRefusal, type Method } from "./method.ts";
import { nonAdditiveRefusal, planWindows } from "./windows/plan.ts";

/**
 * O = O(H_eff) + Σ_c ± (O_c(H) - O_c(H_eff)) (33): the far dephasing from H_eff on the whole lattice, and the near physics
 * from H in the windows c.
 */
export const corrected: Method = {
  summary: "H_eff, corrected by H in windows",
  reads: ["window", ...lbit.reads],
  plan(problem, questions) {
    const base = noLbitsRefusal(problem) ?? fullHamiltonianRefusal(problem, questions) ??
      nonAdditiveRefusal(problem, questions) ?? lbit.plan(problem, questions);
    const plan = isRefusal(base) ? base : planWindows(problem, questions, base);
    return isRefusal(plan) ? plan : { ...plan, warnings: () => [...plan.warnings(), ...roundingWarnings(problem)] };
  },
};
