/** Each task that a worker may be handed, by its name. A worker loads only those that it gets. */
import type { Task } from "../support/tasks.ts";

export type AnyTask = Task<never, never, unknown>;

export const TASKS: Record<string, () => Promise<AnyTask>> = {
  "sample": async () => (await import("./measure.ts")).sampleJob,
  "model": async () => (await import("./inspect.ts")).modelJob,
  "state": async () => (await import("./state_job.ts")).stateJob,
  "coupling statistics": async () => (await import("./inspect.ts")).couplingStatisticsJob,
  "transfer matrix": async () => (await import("../orbitals/transfer_matrix.ts")).transferTask,
  "orbitals": async () => (await import("../orbitals/patch.ts")).patchTask,
  "mean field": async () => (await import("../orbitals/rough_matrix.ts")).roughTask,
  "period": async () => (await import("../orbitals/period.ts")).periodTask,
  "motion": async () => (await import("../orbitals/motion.ts")).motionTask,
  "couplings": async () => (await import("../solvers/lbit/couplings/couplings.ts")).couplingTask,
  "driven couplings": async () => (await import("../solvers/lbit/couplings/driven.ts")).drivenCouplingTask,
  "batched couplings": async () => (await import("../solvers/lbit/couplings/batches.ts")).batchTask,
  "density": async () => (await import("../solvers/lbit/terms/one_point.ts")).densityTask,
  "covariance": async () => (await import("../solvers/lbit/terms/two_point.ts")).covarianceTask,
  "site covariance": async () => (await import("../solvers/lbit/terms/two_point.ts")).siteCovarianceTask,
  "coherence": async () => (await import("../solvers/lbit/terms/coherence.ts")).coherenceTask,
  "autocorrelation": async () => (await import("../solvers/lbit/traces/two_time.ts")).autocorrelationTask,
  "two times": async () => (await import("../solvers/lbit/traces/two_time.ts")).twoTimeTask,
  "otoc": async () => (await import("../solvers/lbit/traces/otoc.ts")).otocTask,
  "superposition": async () => (await import("../solvers/lbit/superposition.ts")).superpositionTask,
  "free products": async () => (await import("../solvers/lbit/free/products.ts")).productTask,
  "free particles": async () => (await import("../solvers/lbit/free/series.ts")).seriesTask,
  "seams": async () => (await import("../solvers/lbit/slabs/seams.ts")).seamTask,
  "slabs": async () => (await import("../solvers/lbit/slabs/slabs.ts")).slabTask,
  "entanglement": async () => (await import("../solvers/entanglement/steps.ts")).entanglementTask,
  "windows": async () => (await import("../solvers/windows/sum.ts")).windowTask,
};
