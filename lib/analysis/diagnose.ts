import { Engine, type RunOptions, whole } from "../ensemble/engine.ts";
import { checkMemory } from "../ensemble/memory.ts";
import { isWeaklyLocalized, planProbes, probeSeconds } from "../ensemble/probe_plan.ts";
import type { Probe } from "../ensemble/probes.ts";
import { RESULT_FORMAT } from "../ensemble/result.ts";
import { siteCount } from "../lattice/box.ts";
import { inspectionCost } from "../methods/lbit/cost.ts";
import { effectiveWarnings } from "../methods/lbit/validity.ts";
import { LOG_LEAST, LOG_MOST, MOST_DISTANCE } from "../solvers/lbit/couplings/bins.ts";
import { graphWarnings } from "../spec/graph_warnings.ts";
import { resolveModel } from "../spec/resolve.ts";
import type { WrittenSpec } from "../spec/schema.ts";
import type { Spec } from "../spec/spec.ts";
import { unreadByInspection } from "../spec/unread.ts";
import { FlagCounts } from "../spec/warnings.ts";
import { Moments } from "../statistics/moments.ts";
import { slopeOf } from "../statistics/regression.ts";
import { VERSION } from "../version.ts";
import { judge, type MeasuredErrors, measuredErrors, noiseOf, type Verdict } from "./verdict.ts";

/** The measured error of H_eff, and the couplings that it keeps and drops. Logarithms are natural. */
export interface Diagnosis extends Verdict {
  format: number;
  version: string;
  spec: Spec;
  realizations: number;
  /** The lower edges of bins of width 1. What lies below the first is in no bin. */
  bins: number[];
  /** The densities of ln |B_lm| over ordered pairs, and of ln |B_llps| over ordered triples of distinct orbitals. */
  kept: number[];
  discarded: number[];
  /** 1 - CDF of ln |B_llps / (ε_s - ε_p)| at each edge. */
  tail: number[];
  /** The share of triples where that ratio is at least 1, and their number over the sites. */
  resonanceProbability: number;
  resonancesPerSite: number;
  stderr: { resonanceProbability: number; resonancesPerSite: number } | null;
  /** The mean of ln |J| by the distance between centres, and the length over which J falls by e. */
  decay: { distance: number[]; meanLogCoupling: number[] };
  decayLength: number | null;
  /** H_eff against H, on so many windows of this size, or on the lattice itself if it is that small. */
  measuredError: MeasuredErrors;
  probes: { size: number[]; count: number };
  warnings: string[];
}

function decayOf(pairs: Float64Array, logs: Float64Array): Pick<Diagnosis, "decay" | "decayLength"> {
  // Distances whose typical J is near the rounding floor would show the floor, not the decay.
  const floor = pairs.findIndex((count, r) => count > 0 && logs[r] / count < LOG_LEAST + 15);
  const distance = [...pairs.keys()].filter((r) => pairs[r] > 0 && (floor < 0 || r < floor));
  const meanLogCoupling = distance.map((r) => logs[r] / pairs[r]);
  const from = distance[0] === 0 ? 1 : 0;
  const slope = slopeOf(distance.slice(from), meanLogCoupling.slice(from));
  return { decay: { distance, meanLogCoupling }, decayLength: slope < 0 ? -1 / slope : null };
}

/**
 * Measures the error of H_eff on windows of the realisations, and how much of the interaction it leaves out, and says
 * whether to trust it.
 *
 * @example
 * ```ts
 * import { diagnose } from "./diagnose.ts";
 *
 * const { resonancesPerSite, verdict } = await diagnose({ size: [16], disorder: 6, realizations: 100, seed: 1 });
 * console.log(resonancesPerSite, verdict);
 * ```
 */
export async function diagnose(input: WrittenSpec, options: RunOptions = {}): Promise<Diagnosis> {
  const spec = resolveModel(input);
  const { couplingStatisticsJob } = await import("../ensemble/inspect.ts");
  const sites = siteCount(spec);
  const bins = Array.from({ length: LOG_MOST - LOG_LEAST }, (_, k) => LOG_LEAST + k);
  const [kept, discarded, tail] = [0, 1, 2].map(() => new Moments(bins.length));
  const counts = new FlagCounts();
  const [pairsAt, logsAt] = [0, 1].map(() => new Moments(MOST_DISTANCE + 1));
  const probes: Probe[] = [];
  checkMemory(spec, inspectionCost(spec).bytes);
  using engine = new Engine(options, [whole(spec)], probeSeconds(spec));
  for await (const found of engine.all(couplingStatisticsJob, spec)) {
    for (let k = bins.length - 2; k >= 0; k--) found.ratios[k] += found.ratios[k + 1];
    kept.add(found.kept);
    discarded.add(found.discarded);
    tail.add(found.ratios);
    pairsAt.add(found.pairsAt);
    logsAt.add(found.logCouplingAt);
    counts.add(found.flags);
    probes.push(...found.probes);
  }
  const pairs = Math.max(1, sites * (sites - 1));
  const triples = Math.max(1, sites * (sites - 1) * (sites - 2));
  const share = ({ mean }: Moments, total: number): number[] => Array.from(mean, (count) => count / total);
  const rates = (count: number): NonNullable<Diagnosis["stderr"]> => ({
    resonanceProbability: count / triples,
    resonancesPerSite: count / sites,
  });
  const resonances = rates(tail.mean[-LOG_LEAST]);
  const errors = tail.stderr();
  const warnings = [
    ...effectiveWarnings(spec),
    ...graphWarnings(spec),
    ...unreadByInspection(input, spec),
    ...counts.warnings(),
  ];
  const plan = planProbes(spec);
  const isComplete = plan.isWhole && plan.realizations === spec.realizations;
  const measuredError = measuredErrors(probes, plan, isComplete);
  const evidence = {
    probes: probes.length,
    noise: noiseOf(probes),
    isComplete,
    isDegenerate: counts.degenerate > 0,
    isLowerBound: !plan.isWhole && isWeaklyLocalized(spec),
  };
  return {
    format: RESULT_FORMAT,
    version: VERSION,
    spec,
    realizations: spec.realizations,
    bins,
    kept: share(kept, pairs),
    discarded: share(discarded, triples),
    tail: share(tail, triples),
    ...resonances,
    stderr: errors && rates(errors[-LOG_LEAST]),
    ...decayOf(pairsAt.mean, logsAt.mean),
    measuredError,
    probes: { size: plan.size, count: probes.length },
    ...judge(spec, measuredError, evidence),
    warnings,
  };
}
