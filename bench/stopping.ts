/**
 * Whether a run with `targetError` can be trusted, for `docs/reference/accuracy.md`: how often its means lie within two standard
 * errors of those of a far longer run, and how far its tolerances shift them. `stopping.ts [SEEDS]` takes 200 by default.
 */
import { type Result, simulate, type SpecInput } from "../mod.ts";
import { casesOf, countOf, printTable, short } from "./measure.ts";

const SEEDS = countOf(Number(Deno.args[0] ?? 200));
/** The long run has this many times the realisations of a typical one with the target. */
const LONGER = countOf(50);

type Case = [name: string, spec: SpecInput & { targetError: number }];

const times = [1, 10, 1e2, 1e3, 1e4, 1e6, 1e9];
const heisenberg = { model: "xxz", anisotropy: 1, method: "cluster", window: [4] } satisfies Partial<SpecInput>;

const COVERED: Case[] = [
  ["`qfi`, 12 sites, W = 6", { size: [12], disorder: 6, observables: ["qfi"], times, targetError: 0.04 }],
  ["`entropy`, 8 sites, W = 20", { size: [8], disorder: 20, observables: ["entropy"], times, targetError: 0.04 }],
  ["`entropy`, 8 sites, W = 20", { size: [8], disorder: 20, observables: ["entropy"], times, targetError: 0.01 }],
  ["`imbalance`, 16 spins by windows, W = 5", { size: [16], disorder: 5, ...heisenberg, times, targetError: 0.03 }],
];

const partOf = ({ observables }: Result, part: "mean" | "stderr"): number[] =>
  Object.values(observables).flatMap((found) => found[part]!.flat());

async function coverage([name, spec]: Case): Promise<string[]> {
  const runs: Result[] = [];
  for (let seed = 1; seed <= SEEDS; seed++) runs.push(await simulate({ ...spec, seed }, { workers: 1 }));
  const typical = runs.map(({ realizations }) => realizations).sort((a, b) => a - b)[SEEDS >> 1];
  const long = await simulate({ ...spec, targetError: undefined, realizations: LONGER * typical, seed: 0 });
  const shares = partOf(long, "mean").map((truth, k) =>
    runs.filter((run) => Math.abs(partOf(run, "mean")[k] - truth) <= 2 * partOf(run, "stderr")[k]).length / SEEDS
  );
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const overall = shares.reduce((a, b) => a + b) / shares.length;
  return [name, String(spec.targetError), String(typical), percent(overall), percent(Math.min(...shares))];
}

const ring = { size: [32], disorder: 6, times };
const SHIFTED: [string, SpecInput][] = [
  ["`qfi`, 32 sites, W = 6", { ...ring, observables: ["qfi"] }],
  ["`qfi`, 32 sites, W = 3", { ...ring, disorder: 3, observables: ["qfi"] }],
  ["`imbalance`, 32 sites, W = 3", { ...ring, disorder: 3 }],
  ["`imbalance`, 8 × 8 sites, W = 15", { ...ring, size: [8, 8], disorder: 15 }],
  ["`correlation`, 32 sites, W = 6", { ...ring, observables: ["correlation"] }],
  ["`numberVariance`, 32 sites, W = 4", { ...ring, disorder: 4, observables: ["numberVariance"] }],
  ["`entropy`, 18 sites, W = 6", { ...ring, size: [18], observables: ["entropy"] }],
];

/** The largest shift of a mean over the target, on the same realisations as with the default tolerances. */
async function shifts([name, spec]: [string, SpecInput], targets: number[]): Promise<string[]> {
  const same = { ...spec, realizations: countOf(60), seed: 1 };
  const right = partOf(await simulate(same), "mean");
  const row = [name];
  for (const targetError of targets) {
    const { tolerance, entropyTolerance } = (await simulate({ ...same, realizations: 2, targetError })).spec;
    const found = partOf(await simulate({ ...same, tolerance, entropyTolerance }), "mean");
    row.push(short(Math.max(...found.map((mean, k) => Math.abs(mean - right[k]))) / targetError));
  }
  return row;
}

const targets = [0.05, 0.02, 0.005, 0.001];
printTable(
  ["largest shift over ε", ...targets.map((target) => `ε = ${target}`)],
  await Array.fromAsync(casesOf(SHIFTED), (item) => shifts(item, targets)),
);
printTable(
  ["average", "ε", "median count", "within 2 stderr", "at the worst time"],
  await Array.fromAsync(casesOf(COVERED), coverage),
);
