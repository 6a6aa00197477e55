/** Jobs that look at the l-bits of a realisation instead of evolving it. */
import { whyNoLbits } from "../model/models/table.ts";
import { type Basis, couplingsOf, flagsOf } from "../solvers/lbit/basis.ts";
import { type CouplingStatistics, couplingStatistics } from "../solvers/lbit/couplings/discarded.ts";
import { lbitsOf } from "../solvers/lbit/solve.ts";
import type { Workspace } from "../solvers/solve.ts";
import type { Spec } from "../spec/spec.ts";
import { InputError } from "../support/errors.ts";
import type { Sparse } from "../support/sparse.ts";
import { type RealizationJob, realizationJob, workspaceOf } from "./measure.ts";
import { type Probe, probesOf } from "./probes.ts";

/** The l-bits of a realisation, under whichever method. */
export function lbitsFor(workspace: Workspace, spec: Spec): Promise<Basis> {
  const reason = whyNoLbits(spec);
  if (reason) throw new InputError("model", `model "${spec.model}" has no l-bits here: ${reason}`);
  return lbitsOf(workspace, spec.basis);
}

export function centreList({ centres, energies, system: { geometry: { size } } }: Basis): number[][] {
  return Array.from(energies, (_, l) => [...centres.subarray(l * size.length, (l + 1) * size.length)]);
}

export interface ModelData {
  energies: Float64Array;
  centres: number[][];
  couplings: Sparse;
  flags: number;
}

export const modelJob: RealizationJob<ModelData> = realizationJob("model", async ({ spec }, index, executor) => {
  const basis = await lbitsFor(workspaceOf(spec, index, executor), spec);
  const couplings = await couplingsOf(basis, 0, executor);
  return {
    energies: basis.energies,
    centres: centreList(basis),
    couplings,
    flags: flagsOf(basis),
  };
});

export const couplingStatisticsJob: RealizationJob<CouplingStatistics & { probes: Probe[]; flags: number }> =
  realizationJob(
    "coupling statistics",
    async ({ spec }, index, executor) => {
      const basis = await lbitsFor(workspaceOf(spec, index, executor), spec);
      return {
        ...couplingStatistics(basis, await couplingsOf(basis, 0, executor)),
        probes: await probesOf(spec, index, basis.system),
        flags: flagsOf(basis),
      };
    },
  );
