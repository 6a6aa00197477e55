/** The error of H_eff that probes have measured, and what follows from it. `docs/reference/accuracy.md` has the calibration. */
import type { ProbedName, ProbePlan } from "../ensemble/probe_plan.ts";
import type { Probe } from "../ensemble/probes.ts";
import { effectiveWarnings, localizingStrength } from "../methods/lbit/validity.ts";
import type { Spec } from "../spec/spec.ts";
import { Moments } from "../statistics/moments.ts";

/** The largest relative error of an average over the times, as `meanError` of `compare` defines it. */
export interface MeasuredError {
  value: number;
  /** Null for one probe. */
  stderr: number | null;
  /** About when it is reached. */
  time: number;
}

/** In a bath it has only the imbalance. At infinite temperature it has that, the autocorrelation and the OTOC. */
export type MeasuredErrors = { imbalance: MeasuredError } & Partial<Record<ProbedName, MeasuredError>>;

export interface Verdict {
  verdict: "reliable" | "qualitative" | "unreliable";
  explanation: string;
}

/** The errors that divide the verdicts. The first is a little under a tenth, which `compare` must never find passed. */
const RELIABLE_UP_TO = 0.098;
const QUALITATIVE_UP_TO = 0.2;
/** With fewer windows, or a larger standard error, a small error may be luck. */
const LEAST_WINDOWS = 30;
const MOST_STDERR = 0.05;
/** With a larger standard error at any one time, the run's own average is likely to stray by a tenth somewhere. */
const MOST_NOISE = 0.065;
/** Neighbouring times are averaged in groups of this many, since the largest of many noisy errors overstates them. */
const POOLED_TIMES = 4;
/** A single time still counts, less this many standard errors. */
const CHANCE = 3;
/** Values under this are rounding. */
const LEAST_SCALE = 1e-9;

/** The error of the mean over some places among the probes' values. */
function errorOver(probes: Probe[], places: number[], time: number): MeasuredError {
  const moments = new Moments(2);
  for (const { exact, effective } of probes) {
    moments.add(places.reduce(([gap, size], k) => [gap + effective[k] - exact[k], size + Math.abs(exact[k])], [0, 0]));
  }
  const scale = Math.max(moments.mean[1], LEAST_SCALE);
  const errors = moments.stderr();
  return { value: Math.abs(moments.mean[0]) / scale, stderr: errors && errors[0] / scale, time };
}

/** `isComplete` tells that the probes are the run itself, whose errors are then known and not estimated. */
export function measuredErrors(probes: Probe[], { names, times }: ProbePlan, isComplete: boolean): MeasuredErrors {
  const largest = (offset: number): MeasuredError => {
    const singles = times.map((time, t) => errorOver(probes, [offset + t], time));
    const pooled = times.flatMap((_, first) => {
      const group = [...times.keys()].slice(first, first + POOLED_TIMES);
      return first % POOLED_TIMES === 0
        ? errorOver(probes, group.map((t) => offset + t), times[group[group.length >> 1]])
        : [];
    });
    const sure = singles.map((error) => ({ ...error, value: error.value - CHANCE * (error.stderr ?? 0) }));
    return (isComplete ? singles : [...pooled, ...sure]).reduce((a, b) => b.value > a.value ? b : a);
  };
  return Object.fromEntries(names.map((name, k) => [name, largest(k * times.length)])) as MeasuredErrors;
}

/** The largest standard error of the relative error, over the observables and single times. */
export function noiseOf(probes: Probe[]): number {
  const places = [...probes[0]?.exact.keys() ?? []];
  return Math.max(0, ...places.map((place) => errorOver(probes, [place], 0).stderr ?? 0));
}

/** What is known of a run beside its errors. */
export interface Evidence {
  probes: number;
  noise: number;
  isComplete: boolean;
  isDegenerate: boolean;
  /** Whether the disorder is so weak that the error grows with the size, past that of the probes. */
  isLowerBound: boolean;
}

export function judge(spec: Spec, errors: MeasuredErrors, evidence: Evidence): Verdict {
  const { probes, noise, isComplete, isDegenerate, isLowerBound } = evidence;
  const strength = localizingStrength(spec);
  if (!strength) return { verdict: "reliable", explanation: "Without interaction or hopping, H_eff is exact." };
  const all = Object.entries(errors);
  const [name, worst] = all.reduce((a, b) => b[1].value > a[1].value ? b : a);
  const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;
  const measured = `The average ${name} is off by ${isLowerBound ? "at least " : ""}${percent(worst.value)} near t = ${
    Number(worst.time.toPrecision(2))
  }`;
  const instead = 'Use method "cluster" or "exact".';
  if (all.some(([, { value, stderr }]) => value - (stderr ?? 0) > QUALITATIVE_UP_TO)) {
    return { verdict: "unreliable", explanation: `${measured}. ${instead}` };
  }
  if (strength.disorder < strength.least / 2) {
    const reason = "The disorder is far too weak to keep the l-bits frozen. The error then grows with the size, so " +
      "small windows cannot measure it.";
    return { verdict: "unreliable", explanation: `${reason} ${instead}` };
  }
  const qualitative = (reason: string): Verdict => ({
    verdict: "qualitative",
    explanation:
      `${measured}${reason}. Expect the right trends, but check averages with \`lbit compare\` before quoting them.`,
  });
  if (all.some(([, { value, stderr }]) => value - (stderr ?? 0) > RELIABLE_UP_TO)) return qualitative("");
  if (isDegenerate || effectiveWarnings(spec).length > 0) {
    return qualitative(". It may be larger on a larger lattice, for the reasons that the warnings give");
  }
  const isSure = all.every(([, { value, stderr }]) =>
    value + (isComplete ? 0 : stderr ?? 0) <= RELIABLE_UP_TO && (stderr ?? 0) <= MOST_STDERR
  );
  if (!isSure || (!isComplete && (probes < LEAST_WINDOWS || noise > MOST_NOISE))) {
    return qualitative(". This sample is too small to show that the error is under a tenth");
  }
  return {
    verdict: "reliable",
    explanation: `${measured}${
      isLowerBound ? "" : ", at worst"
    }. Single realisations drift from exact dynamics after t ≈ 1/|V|.`,
  };
}
