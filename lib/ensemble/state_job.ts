/** The job that gives the state of a realisation itself, at the times of its spec. */
import { buildSystem } from "../model/build.ts";
import { MODELS } from "../model/models/table.ts";
import { risingTimes, usedTimes } from "../model/times.ts";
import type { Stage } from "../solvers/cost.ts";
import { type WaveFunction, waveFunctionOf } from "../solvers/exact/wave_function.ts";
import { type RealizationJob, realizationJob } from "./measure.ts";

export const stateJob: RealizationJob<WaveFunction> = realizationJob("state", async ({ spec }, index, executor) => {
  const system = buildSystem(spec, index);
  const constant = MODELS[spec.model].constant?.(system.hamiltonian, system.fields) ?? 0;
  const asked = usedTimes(spec);
  const times = risingTimes(asked);
  const found = await waveFunctionOf(
    system,
    constant,
    times,
    (share) => executor.advance("evolution" satisfies Stage, share),
  );
  const byTime = new Map(times.map((time, t) => [time, found.psi[t]]));
  return { ...found, psi: asked.map((time) => byTime.get(time)!) };
});
