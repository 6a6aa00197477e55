import { Engine, type RunOptions, whole } from "../ensemble/engine.ts";
import { couplingStatisticsJob } from "../ensemble/inspect.ts";
import { checkMemory } from "../ensemble/memory.ts";
import { Moments } from "../ensemble/moments.ts";
import { RESULT_FORMAT } from "../ensemble/result.ts";
import { inspectionCost } from "../lbit/cost.ts";
import { LOG_LEAST, LOG_MOST, MOST_DISTANCE } from "../lbit/discarded.ts";
import { localizingStrength, rangeWarnings, roundingWarnings } from "../lbit/validity.ts";
import { siteCount } from "../model/lattice.ts";
import { resolveModel } from "../spec/resolve.ts";
import type { SpecInput } from "../spec/schema.ts";
import type { Spec } from "../spec/spec.ts";
import { FlagCounts } from "../spec/warnings.ts";
import { VERSION } from "../version.ts";
import { slopeOf } from "./regression.ts";

/** The couplings that H_eff keeps and drops. Logarithms are natural. */
export interface Diagnosis {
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
  verdict: "reliable" | "qualitative" | "unreliable";
  explanation: string;
  warnings: string[];
}

/** Resonances per site. `docs/accuracy.md` lists the `compare` runs that these come from. */
const RELIABLE_BELOW = 0.04;
const QUALITATIVE_BELOW = 0.15;
/** A verdict needs this many sites in all, or it is mostly chance. */
const LEAST_SAMPLE = 1000;

function judge(spec: Spec, resonancesPerSite: number): Pick<Diagnosis, "verdict" | "explanation"> {
  // Wide orbitals have many weak couplings and few resonant ones, so the count alone would flatter weak disorder.
  const strength = localizingStrength(spec);
  if (strength && strength.disorder < strength.least / 2) {
    return {
      verdict: "unreliable",
      explanation: "The disorder is far too weak to keep the l-bits frozen: expect large errors even in averages.",
    };
  }
  if (resonancesPerSite >= QUALITATIVE_BELOW) {
    return {
      verdict: "unreliable",
      explanation: "Resonances are common, so the orbitals are not good l-bits: expect large errors even in averages.",
    };
  }
  if (resonancesPerSite >= RELIABLE_BELOW || [...rangeWarnings(spec), ...roundingWarnings(spec)].length > 0) {
    return {
      verdict: "qualitative",
      explanation: "Expect the right trends, but check disorder averages with `lbit compare` before quoting them.",
    };
  }
  return {
    verdict: "reliable",
    explanation:
      "Expect disorder averages within about ten per cent of exact dynamics; single realisations drift from it after t ≈ 1/|V|.",
  };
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
 * Measures how much of the interaction H_eff leaves out, and says whether to trust it.
 *
 * @example
 * ```ts
 * import { diagnose } from "./diagnose.ts";
 *
 * const { resonancesPerSite, verdict } = await diagnose({ size: [16], disorder: 6, realizations: 100, seed: 1 });
 * console.log(resonancesPerSite, verdict);
 * ```
 */
export async function diagnose(input: SpecInput, options: RunOptions = {}): Promise<Diagnosis> {
  const spec = resolveModel(input);
  const sites = siteCount(spec);
  const bins = Array.from({ length: LOG_MOST - LOG_LEAST }, (_, k) => LOG_LEAST + k);
  const [kept, discarded, tail] = [0, 1, 2].map(() => new Moments(bins.length));
  const counts = new FlagCounts();
  const [pairsAt, logsAt] = [0, 1].map(() => new Moments(MOST_DISTANCE + 1));
  checkMemory(spec, inspectionCost(spec).bytes);
  using engine = new Engine(options, [whole(spec)]);
  for await (const found of engine.all(couplingStatisticsJob, spec)) {
    for (let k = bins.length - 2; k >= 0; k--) found.ratios[k] += found.ratios[k + 1];
    kept.add(found.kept);
    discarded.add(found.discarded);
    tail.add(found.ratios);
    pairsAt.add(found.pairsAt);
    logsAt.add(found.logCouplingAt);
    counts.add(found.flags);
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
  const warnings = [...rangeWarnings(spec), ...roundingWarnings(spec), ...counts.warnings()];
  if (sites * spec.realizations < LEAST_SAMPLE && !spec.fields) {
    warnings.push(
      `Resonances are rare, so this sample is too small for a verdict: use at least ${
        Math.ceil(LEAST_SAMPLE / sites)
      } realisations.`,
    );
  }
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
    ...judge(spec, resonances.resonancesPerSite),
    warnings,
  };
}
