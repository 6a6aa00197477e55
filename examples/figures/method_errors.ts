/** The error of each method against exact dynamics on a ring of 12 sites, over V, W and t. */
import type { Chart, SpecInput } from "../../mod.ts";
import { type Figure, LOG_TIME } from "../figure.ts";
import type { Runs } from "../runs.ts";

const METHODS = ["lbit", "corrected", "cluster"] as const;
const TIMES = [0.3, 1, 3, 10, 30, 100, 1e3, 1e4, 1e6, 1e8];
/** The times of the tables in the docs. */
const QUOTED = [10, 1e3, 1e8];

const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** For each time: the mean |error| of one realisation's density, and the bias of two averages with its noise. */
interface Errors {
  density: number[];
  imbalance: number[];
  entropy: number[];
  imbalanceNoise: number[];
  entropyNoise: number[];
}

async function errorsAt(runs: Runs, disorder: number, interaction: number): Promise<Errors[]> {
  const spec: SpecInput = {
    size: [runs.quick ? 8 : 12],
    disorder,
    interaction,
    times: TIMES,
    observables: ["density", "imbalance", "entropy"],
    tolerance: 1e-5,
    realizations: 300,
  };
  const exact = await runs.realizations({ ...spec, method: "exact" });
  const found: Errors[] = [];
  for (const method of METHODS) {
    const own = await runs.realizations({ ...spec, method, ...(method !== "lbit" && { window: [8] }) });
    const gaps = (name: "density" | "imbalance" | "entropy", t: number): number[] =>
      own.flatMap((one, r) => {
        const right = [exact[r][name]![t]].flat();
        return [one[name]![t]].flat().map((value, k) => value - right[k]);
      });
    const noise = (values: number[]): number =>
      Math.sqrt((meanOf(values.map((x) => x * x)) - meanOf(values) ** 2) / (values.length - 1));
    found.push({
      density: TIMES.map((_, t) => meanOf(gaps("density", t).map(Math.abs))),
      imbalance: TIMES.map((_, t) => meanOf(gaps("imbalance", t))),
      entropy: TIMES.map((_, t) => meanOf(gaps("entropy", t))),
      imbalanceNoise: TIMES.map((_, t) => noise(gaps("imbalance", t))),
      entropyNoise: TIMES.map((_, t) => noise(gaps("entropy", t))),
    });
  }
  return found;
}

export default async function (runs: Runs): Promise<Figure> {
  const panels: Chart[] = [];
  const findings: string[] = [];
  for (const disorder of runs.some([3, 6, 12])) {
    for (const interaction of runs.some([0.1, 0.3, 1])) {
      const found = await errorsAt(runs, disorder, interaction);
      const title = `W = ${disorder}, V = ${interaction}`;
      for (const name of Object.keys(found[0]) as (keyof Errors)[]) {
        const cells = QUOTED.map((time) =>
          found.map((errors) => errors[name][TIMES.indexOf(time)].toFixed(4)).join(" ")
        );
        findings.push(`${title}, ${name}: ${cells.join(" | ")}`);
      }
      if (interaction === 0.3) continue;
      // Under 1e-5 the tolerance of H_eff would show, and not the method.
      const curves = METHODS.map((label, m) => ({
        label,
        x: TIMES,
        y: found[m].density.map((y) => y < 1e-5 ? null : y),
      }));
      panels.push({ title, x: LOG_TIME, y: { label: "mean |error| of the density", scale: "log" }, curves });
    }
  }
  return { panels, findings };
}
