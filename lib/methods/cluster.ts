import { isRefusal, type Method } from "./method.ts";
import { leftOutWarnings } from "./windows/left_out.ts";
import { planWindows } from "./windows/plan.ts";

/** The full H at any size, as the sum O = Σ_c ± O_c (32) of the exact solutions of small windows c. */
export const cluster: Method = {
  summary: "H at any size, summed over windows",
  reads: ["window"],
  seesOnlyWindows: true,
  plan(problem, questions) {
    const plan = planWindows(problem, questions, null);
    return isRefusal(plan) ? plan : { ...plan, warnings: () => [...plan.warnings(), ...leftOutWarnings(problem)] };
  },
};
