/** The couplings that H_eff keeps and drops, and the tails that count resonances. */
import { type Chart, diagnose, type Diagnosis } from "../../mod.ts";
import { type Figure, withError } from "../figure.ts";
import type { Runs } from "../runs.ts";

export default async function (runs: Runs): Promise<Figure> {
  const bySize: Diagnosis[] = [];
  const byStrength: Diagnosis[] = [];
  const of = (length: number, disorder: number): Promise<Diagnosis> =>
    diagnose(runs.spec({ size: [length], disorder, realizations: 128000 / length }));
  for (const length of runs.some([16, 32, 64])) bySize.push(await of(length, 6));
  for (const disorder of runs.some([4, 10, 20])) byStrength.push(await of(32, disorder));
  const label = ({ spec }: Diagnosis): string => `L = ${spec.size}, W = ${spec.disorder}`;
  const density = (key: "kept" | "discarded", x: string, power: number): Chart => ({
    title: `${key} couplings${power > 0 ? ", rescaled" : ""}`,
    x: { label: x },
    y: { label: `${["", "L × ", "L² × "][power]}probability density`, scale: "log" },
    curves: bySize.map((found) => ({
      label: label(found),
      x: found.bins.map((edge) => edge + 0.5),
      y: found[key].map((p) => p * found.spec.size[0] ** power),
    })),
  });
  const tails = (all: Diagnosis[]): Chart => ({
    title: "resonances lie above 0",
    x: { label: "ln |Bₗₗₚₛ / (εₛ − εₚ)|" },
    y: { label: "1 − CDF", scale: "log" },
    curves: all.map((found) => ({ label: label(found), x: found.bins.slice(-25), y: found.tail.slice(-25) })),
  });
  return {
    panels: [
      ...[0, 1].flatMap((
        rescaled,
      ) => [density("kept", "ln |Bₗₘ|", rescaled), density("discarded", "ln |Bₗₗₚₛ|", 2 * rescaled)]),
      tails(bySize),
      tails([...byStrength, bySize[1]].sort((a, b) => a.spec.disorder! - b.spec.disorder!)),
    ],
    findings: [...bySize, ...byStrength].map((found) => {
      const [probability, perSite] = (["resonanceProbability", "resonancesPerSite"] as const)
        .map((key) => withError({ value: found[key], stderr: found.stderr![key] }));
      return `${label(found)}: probability ${probability}, per site ${perSite}`;
    }),
  };
}
