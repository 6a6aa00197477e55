/** Seeded lattices whose fields have structure, and the checks that lbit is right on them or says that it may not be. */
import { PROBED } from "../lib/ensemble/probe_plan.ts";
import { realizationCost } from "../lib/spec/plan.ts";
import { resolveSpec } from "../lib/spec/resolve.ts";
import { randomStream } from "../lib/support/random.ts";
import { compare, diagnose, type Result, simulate, type SpecInput } from "../mod.ts";

type Random = () => number;
/** The fields of one lattice, of about the strength `w`. */
type Family = (sites: number, w: number, random: Random) => number[];

const GOLDEN = (Math.sqrt(5) - 1) / 2;
const each = (count: number, value: (k: number) => number): number[] =>
  Array.from({ length: count }, (_, k) => value(k));
const signed = (random: Random): number => 2 * random() - 1;

export const FAMILIES: Record<string, Family> = {
  binary: (sites, w, random) => each(sites, () => random() < 0.5 ? w : -w),
  repeating: (sites, w, random) => {
    const cell = each(2 + Math.floor(random() * 11), () => w * signed(random));
    return each(sites, (i) => cell[i % cell.length]);
  },
  fibonacci: (sites, w, random) => {
    const phase = random();
    return each(sites, (i) => (i * GOLDEN + phase) % 1 < GOLDEN ? w : -w);
  },
  cosine: (sites, w, random) => {
    const phase = random();
    return each(sites, (i) => w * Math.cos(2 * Math.PI * (i * GOLDEN + phase)));
  },
  ramp: (sites, w, random) => {
    const noise = w * random() ** 3;
    return each(sites, (i) => w * i / 2 + noise * signed(random));
  },
  trap: (sites, w, random) => {
    const noise = w * random() ** 3;
    return each(sites, (i) => w * (i - sites / 2 + 0.3) ** 2 / sites + noise * signed(random));
  },
  vacancies: (sites, w, random) => {
    const [share, noise] = [0.3 * random(), w * random() ** 2];
    return each(sites, (i) => i === 3 || random() < share ? 100 * w : noise * signed(random));
  },
  uniform: (sites, w, random) => each(sites, () => w * signed(random)),
};

export interface Case {
  family: string;
  spec: SpecInput & { size: number[]; fields: number[][] };
  /** The last time at which the verdict is judged. Few single lattices are reliable to the latest. */
  latest: number;
}

/** The families take turns. Half of the cases have a little noise, which parts levels that would coincide. */
export function drawCase(seed: number, index: number, sizes: number[], counts: number[]): Case {
  const random = randomStream(seed, index, 0);
  const pick = <T>(...choices: T[]): T => choices[Math.floor(random() * choices.length)];
  const spread = (least: number, most: number): number => least * (most / least) ** random();
  const family = Object.keys(FAMILIES)[index % Object.keys(FAMILIES).length];
  const [sites, realizations, w] = [pick(...sizes), pick(...counts), spread(2, 30)];
  const noise = pick(0, spread(1e-9, 0.3));
  const lattice = (): number[] => FAMILIES[family](sites, w, random).map((field) => field + noise * signed(random));
  const spec = {
    size: [sites],
    boundary: ["ramp", "trap"].includes(family) ? "open" as const : pick("open" as const, "periodic" as const),
    fields: Array.from({ length: realizations }, lattice),
    realizations,
    interaction: pick(1, -1) * spread(0.02, 0.5),
  };
  return { family, spec, latest: pick(10, 1e3, 1e8) };
}

/** The warnings that tell that a value may not be that of H_eff, from the time that they name if any. */
function trustedUntil({ warnings }: Result): number {
  const limits = warnings.map((text) =>
    /degenerate/.test(text) ? 0 : Number(/^Times past (\S+) are beyond/.exec(text)?.[1] ?? Infinity)
  );
  return Math.min(Infinity, ...limits);
}

/**
 * The largest difference, over the tolerance, between a lattice and its mirror image at a thousandth of it. The two
 * share neither roundings nor cuts. Null if a warning covers every time, and undefined if the case is too costly.
 */
export async function mirrorError({ spec }: Case, mostSeconds: number): Promise<number | null | undefined> {
  const [sites, tolerance] = [spec.size[0], 1e-6];
  const initial = each(sites, (i) => i % 2);
  const keys = { ...spec, observables: ["density" as const], times: [1, 1e2, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9] };
  const mirrored = { ...keys, fields: spec.fields[0].toReversed(), initial: initial.toReversed().join("") };
  const tight = { ...mirrored, tolerance: tolerance / 1000 };
  if (realizationCost(resolveSpec(tight)).seconds > mostSeconds) return undefined;
  const run = await simulate({ ...keys, initial: initial.join(""), tolerance }, { workers: 1 });
  const trusted = keys.times.filter((time) => time <= trustedUntil(run)).length;
  if (trusted === 0) return null;
  const image = (await simulate(tight, { workers: 1 })).observables.density!.mean as number[][];
  const rows = (run.observables.density!.mean as number[][]).slice(0, trusted);
  return Math.max(...rows.flatMap((row, t) => row.map((n, i) => Math.abs(n - image[t][sites - 1 - i])))) / tolerance;
}

export interface Judged {
  verdict: string;
  /** The largest `meanError` of `compare`, which is run only if the verdict is "reliable". */
  error?: number;
}

/** Undefined if the case is too costly. The entropy of H_eff is compared on the lattices that have one. */
export async function judgeCase({ spec, latest }: Case, mostSeconds: number): Promise<Judged | undefined> {
  const observables = PROBED.filter((name) => name !== "entropy" || spec.size[0] <= 12);
  const times = [1, 3, 10, 1e2, 1e3, 1e4, 1e6, 1e8].filter((time) => time <= latest);
  const keys = { ...spec, observables, times, tolerance: 1e-3 };
  if (realizationCost(resolveSpec(keys)).seconds * spec.realizations! > mostSeconds) return undefined;
  const { verdict } = await diagnose(keys, { workers: 1 });
  if (verdict !== "reliable") return { verdict };
  const found = (await compare(keys, { workers: 1 })).observables;
  return { verdict, error: Math.max(...observables.flatMap((name) => found[name]!.meanError as number[])) };
}
