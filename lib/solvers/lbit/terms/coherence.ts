/** (62): <c†_o c_i> = Σ_lm φ_l(o) φ_m(i) <η†_l η_m>. The task here gives the terms with l ≠ m, damped by a bath (52). */
import type { CoherenceQuestion } from "../../../questions/questions.ts";
import { Accumulator, rowOf } from "../../../support/sparse.ts";
import type { Task } from "../../../support/tasks.ts";
import { type SitePart, spreadOverSites } from "../../site_parts.ts";
import { Amplitudes } from "./amplitudes.ts";
import { pairAllowance } from "./error_budget.ts";
import { Neighbourhood } from "./neighbourhood.ts";
import { type DensityContext, overlapWith } from "./one_point.ts";
import { inPasses } from "./passes.ts";

type Context = DensityContext & Pick<CoherenceQuestion, "part"> & { dephasing: number };

/** An orbital l, its amplitude φ_l(o), and its share of the budget. */
export interface Source {
  l: number;
  amplitude: number;
  share: number;
}

export const coherenceTask: Task<Context, Source[], SitePart> = {
  name: "coherence",
  run({ model, times, budget, dephasing, part }, sources): SitePart {
    const { vectors, energies: { length } } = model;
    const near = new Neighbourhood(model);
    const phi = new Accumulator(length);
    /** Σ_l φ_l(o) <η†_l η_m> for each m. */
    const sums = new Map<number, Float64Array>();
    inPasses(times, (pass, first) => {
      const amplitudes = new Amplitudes(near, pass);
      for (const { l, amplitude, share } of sources) {
        const { index, reach } = near.links(l);
        // No |φ_m(i)| is above 1.
        const allowance = pairAllowance(Float64Array.from(reach), share * budget / Math.abs(amplitude));
        phi.clear();
        phi.addRow(rowOf(vectors, l));
        index.forEach((m, k) => {
          if (m === l || reach[k] <= allowance) return;
          const hop = amplitudes[part === "re" ? "hop" : "imaginaryHop"](l, m, reach[k], allowance);
          const rate = dephasing * (1 - overlapWith(phi.values, rowOf(vectors, m)));
          if (!sums.has(m)) sums.set(m, new Float64Array(times.length));
          const series = sums.get(m)!;
          hop.forEach((value, t) => series[first + t] += amplitude * value * Math.exp(-rate * pass[t]));
        });
      }
    });
    return spreadOverSites(vectors, sums, times.length);
  },
};
