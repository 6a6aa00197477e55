/**
 * Measures every speed and memory target as a ratio within this run, for `docs/reference/performance.md`.
 * `targets.ts [SECTION...]` runs some of them. The baselines need NumPy and SciPy: see `python.ts`.
 */
import { drawSeed } from "../lib/support/random.ts";
import type { Estimate, Series } from "../mod.ts";
import { lbit, median, pathOf, printHardware, printTable, type Run, short, timed } from "./measure.ts";
import { fastestPython, python } from "./python.ts";

const TIMES = 27;
const seed = drawSeed();

/** Each timed run beside its --dry-run. */
const estimates = new Map<string, string[]>();

async function run(flags: string, workers = 1): Promise<Run> {
  const command = `run ${flags} --workers ${workers} --seed ${seed} --format json`;
  const done = await timed(lbit(command), { oneCore: workers === 1 });
  const { seconds, bytes } = JSON.parse((await timed(lbit(`${command} --dry-run`), { keep: true })).stdout);
  if (workers === 1) {
    estimates.set(flags, [`\`${flags}\``, short(seconds / done.seconds), short(bytes / 2 ** 20 / done.megabytes)]);
  }
  return done;
}

/** A ratio means little without these, since builds of NumPy differ much in speed. */
async function printVersions(): Promise<void> {
  console.log(`${(await fastestPython()).versions}\n`);
}

/** The best of three turns each, since other work on the machine only ever adds time. */
async function fastest(...measures: (() => Promise<number>)[]): Promise<number[]> {
  const best = measures.map(() => Infinity);
  for (let lap = 0; lap < 3; lap++) {
    for (const [k, measure] of measures.entries()) best[k] = Math.min(best[k], await measure());
  }
  return best;
}

async function baseline(): Promise<void> {
  const workloads = [
    ["ring-200-density", "--size 200 -W 6 --observe density", 100, 1000],
    ["ring-48-qfi", "--size 48 -W 6 --observe qfi", 20, 200],
    ["strip-20x10-density", "--size 20x10 -W 25 --observe density", 20, 600],
  ] as const;
  const rows: string[][] = [];
  await printVersions();
  for (const [name, flags, count, target] of workloads) {
    const [theirs, ours] = await fastest(
      async () => Number(await python("baseline.py", name)),
      async () => (await run(`${flags} -n ${count}`)).seconds / (count * TIMES),
    );
    rows.push([name, short(1000 * theirs), short(1000 * ours), `${short(theirs / ours)}×`, `${target}×`]);
  }
  printTable(["workload", "NumPy, ms", "lbit, ms", "ratio", "target"], rows);
}

/** Where the orbitals are wide or iterated: each run over a cheaper one, or over NumPy. */
async function corners(): Promise<void> {
  const ofRun = (flags: string) => async (): Promise<number> => (await run(flags)).seconds;
  const free = "--size 31x31 -W 5 -V 0 --observe density --times 1,10,100";
  const strip = "--size 20x10 --observe qfi --tolerance 1e-4";
  const pairs = [
    [`\`${free}\`, over NumPy`, ofRun(free), async () => Number(await python("free.py", String(seed))), "3×"],
    [
      "`--size 4000 -W 6`, `hartree-fock` over `anderson`",
      ofRun("--size 4000 -W 6 --basis hartree-fock"),
      ofRun("--size 4000 -W 6"),
      "4×",
    ],
    [`\`${strip}\`, W = 10 over 25`, ofRun(`${strip} -W 10`), ofRun(`${strip} -W 25`), ""],
  ] as const;
  const rows: string[][] = [];
  await printVersions();
  for (const [name, measured, reference, target] of pairs) {
    const [a, b] = await fastest(measured, reference);
    rows.push([name, short(a), short(b), `${short(a / b)}×`, target]);
  }
  printTable(["run", "seconds", "the other's", "ratio", "target"], rows);
}

async function million(): Promise<void> {
  const flags = "--size 1000000 -W 6";
  const runs = [await run(flags, 1), await run(flags, 2)];
  printTable(
    ["run", "workers", "seconds", "ratio", "MB", "target"],
    runs.map(({ seconds, megabytes }, k) => {
      const ratio = `${short(runs[0].seconds / seconds)}×`;
      return [`\`${flags}\``, String(k + 1), short(seconds), ratio, short(megabytes), k ? "1.85×, 1 GB" : "1 GB"];
    }),
  );
}

/** The full H and the entropy against NumPy and SciPy, on the same fields. */
async function full(): Promise<void> {
  const rows: string[][] = [];
  const file = await Deno.makeTempFile({ suffix: ".json" });
  const targets = {
    "exact-20": 10,
    "cluster-early": 10,
    "cluster-late": 2,
    "cluster-late-12": 2.5,
    "exact-late-14": 1.5,
    "kicked-20": 1.5,
    "entropy-80": 10,
  };
  const scripts: Record<string, string> = { "kicked-20": "kicked.py", "entropy-80": "entropy.py" };
  await printVersions();
  for (const [name, target] of Object.entries(targets)) {
    const script = name in scripts ? [scripts[name]] : ["full.py", name];
    let baseline: { spec: object; seconds: number; mean: Series } = { spec: {}, seconds: 0, mean: [] };
    let mean: Series = [];
    const [theirs, ours] = await fastest(async () => {
      baseline = JSON.parse(await python(script[0], ...script.slice(1), String(seed)));
      await Deno.writeTextFile(file, JSON.stringify(baseline.spec));
      return baseline.seconds;
    }, async () => {
      const done = await timed(lbit(`run ${file} --workers 1 --format json`), { oneCore: true, keep: true });
      [{ mean }] = Object.values<Estimate>(JSON.parse(done.stdout).observables);
      return done.seconds;
    });
    const expected = baseline.mean.flat();
    const gap = Math.max(...mean.flat().map((value, k) => Math.abs(value - expected[k])));
    rows.push([name, short(theirs), short(ours), `${short(theirs / ours)}×`, `${target}×`, gap.toExponential(0)]);
  }
  await Deno.remove(file);
  printTable(["workload", "NumPy, s", "lbit, s", "ratio", "target", "largest difference"], rows);
}

async function scaling(): Promise<void> {
  const density = "--observe density,imbalance,fluctuation";
  const rows: string[][] = [];
  const pairs = [
    ["10000", "100000", `-W 6 ${density}`],
    ["32x32", "100x100", `-W 25 ${density} --times log:0.1:1e4:11`],
    ["200", "2000", "-W 6 --observe qfi,correlation"],
    ["400", "4000", "-W 6 -V 1 --method cluster --observe density,qfi"],
    ["10000", "100000", "-W 6 --method corrected --window 4 --times 1,1e3"],
  ];
  for (const [small, large, flags] of pairs) {
    const [a, b] = [await run(`--size ${small} ${flags}`), await run(`--size ${large} ${flags}`)];
    const cells = (
      of: "seconds" | "megabytes",
    ): string[] => [`${short(a[of])} → ${short(b[of])}`, `${short(b[of] / a[of])}×`];
    rows.push([`${small} → ${large}`, `\`${flags}\``, ...cells("seconds"), ...cells("megabytes")]);
  }
  printTable(["size", "flags", "seconds", "ratio", "MB", "ratio"], rows);
}

async function workers(): Promise<void> {
  const rows: string[][] = [];
  for (
    const [flags, target] of [
      ["--size 48 -W 6 --observe qfi -n 60", ""],
      ["--size 100000 -W 6", "1.85×"],
      ["--size 2000 -W 6 --method cluster", ""],
    ]
  ) {
    const [one, two] = await fastest(...[1, 2].map((count) => async () => (await run(flags, count)).seconds));
    rows.push([`\`${flags}\``, short(one), short(two), `${short(one / two)}×`, target]);
  }
  printTable(["run", "1 worker, s", "2 workers, s", "ratio", "target"], rows);
}

async function startup(): Promise<void> {
  const empty = await Deno.makeTempFile({ suffix: ".ts" });
  const smallest = lbit("run --size 8 -W 6");
  const lazily = "--unstable-lazy-dynamic-imports";
  const cases: [name: string, command: string[], target: string][] = [
    ["an empty `deno run`", [Deno.execPath(), "run", empty], ""],
    ["`lbit --help`", lbit("--help"), "4×"],
    ["`lbit run --size 8 -W 6`", smallest, "5×"],
    [`the same under \`deno run ${lazily}\``, smallest.toSpliced(2, 0, lazily), "5×"],
  ];
  const laps: number[][] = cases.map(() => []);
  for (let lap = 0; lap < 41; lap++) {
    for (const [k, [, command]] of cases.entries()) laps[k].push((await timed(command)).seconds);
  }
  await Deno.remove(empty);
  const seconds = laps.map(median);
  printTable(
    ["command", "ms", "ratio", "target"],
    cases.map(([name, , target], k) => [name, short(1000 * seconds[k]), `${short(seconds[k] / seconds[0])}×`, target]),
  );
}

/** The largest many-body problems. */
async function exact(): Promise<void> {
  const heisenberg = "--model xxz --anisotropy 1";
  const workloads = [
    ["--size 14 -W 6 --method exact --observe entropy,fluctuation", ""],
    [`--size 14 -W 6 ${heisenberg} --method exact --times log:0.1:100:13`, ""],
    [`--size 16 -W 3 ${heisenberg} --method exact --boundary open`, "600 s, 3 GB"],
    [`--size 16 -W 3 ${heisenberg} --method exact`, "600 s, 3 GB"],
    [`--size 24 -W 6 ${heisenberg} --method exact --times log:0.1:20:27 --observe density,qfi`, "2 GB"],
    [`--size 20 -W 6 ${heisenberg} --method cluster --window 14 --boundary open`, ""],
    [`--size 14 -W 3 ${heisenberg} --observe gapRatio`, ""],
    [`--size 14 -W 3 ${heisenberg} --observe gapRatio,eigenstateEntropy`, ""],
    ["--size 20 -W 6 --observe entropy", ""],
  ];
  const rows: string[][] = [];
  for (const [flags, target] of workloads) {
    const { seconds, megabytes } = await run(flags);
    rows.push([`\`${flags}\``, short(seconds), short(megabytes), target]);
  }
  printTable(["run", "seconds", "MB", "target"], rows);
}

/** The closed forms at infinite temperature, each over a run from a configuration, and the largest traces. */
async function correlators(): Promise<void> {
  const hot = "-W 6 --initial infinite-temperature --observe";
  const pairs = [
    [`--size 100000 ${hot} autocorrelation`, "--size 100000 -W 6 --observe density --sites 0", "1×"],
    [`--size 200 ${hot} otoc --tolerance 1e-4`, "--size 200 -W 6 --observe qfi", "3×"],
  ];
  const rows: string[][] = [];
  for (const [flags, other, target] of pairs) {
    const [a, b] = await fastest(...[flags, other].map((own) => async () => (await run(own)).seconds));
    rows.push([`\`${flags}\``, short(a), `\`${other}\``, short(b), `${short(a / b)}×`, target]);
  }
  printTable(["run", "seconds", "beside", "its seconds", "ratio", "target"], rows);
  const traces: string[][] = [];
  for (
    const flags of [
      `--size 14 ${hot} autocorrelation`,
      `--size 14 ${hot} otoc --times 1e3`,
      `--size 22 ${hot} twoTime --times 1,10`,
    ]
  ) {
    const { seconds, megabytes } = await run(`${flags} --method exact`);
    traces.push([`\`${flags} --method exact\``, short(seconds), short(megabytes)]);
  }
  printTable(["run", "seconds", "MB"], traces);
}

/** Terms over the model that they spell out, windows of a circuit on two lattices, and the largest spins with no symmetry. */
async function spins(): Promise<void> {
  const heisenberg = "--model spins --terms x:XX,strength=0.25,y:YY,strength=0.25,z:ZZ,strength=0.25";
  const xxz = "--model xxz --anisotropy 1";
  const kicked = "--model spins --terms kick:X,strength=1.52,ising:ZZ,strength=-0.8,disorder=0.4 -W 3 " +
    "--steps kick,ising+fields --observe autocorrelation";
  const windows = "--method cluster --window 6 --times log:1:1e9:10";
  const pairs = [
    ...[
      "--size 14 --method exact",
      "--size 1000 --method cluster --window 10",
      "--size 5000 --method cluster --window 4",
    ]
      .map((
        flags,
      ) => [`\`${flags}\`, as terms over \`xxz\``, `${flags} -W 5 ${heisenberg}`, `${flags} -W 5 ${xxz}`, "1.5×"]),
    [
      "a circuit by windows of 6, 2,000 spins over 200",
      `--size 2000 ${kicked} ${windows}`,
      `--size 200 ${kicked} ${windows}`,
      "10×",
    ],
  ];
  const rows: string[][] = [];
  for (const [name, flags, other, target] of pairs) {
    const [a, b] = await fastest(...[flags, other].map((own) => async () => (await run(own)).seconds));
    rows.push([name, short(a), short(b), `${short(a / b)}×`, target]);
  }
  printTable(["run", "seconds", "the other's", "ratio", "target"], rows);
  const complex = "--model spins --terms x:X,strength=0.3,y:XY,strength=0.3,z:ZZ,strength=0.4 -W 4";
  const largest: string[][] = [];
  for (
    const [name, flags] of [
      ["12 spins under a complex H, to t = 1e12", `--size 12 ${complex}`],
      ["12 spins under a circuit, to 1e9 periods", `--size 12 ${kicked} --times log:1:1e9:10`],
      ["24 spins under a complex H, to t = 0.3", `--size 24 ${complex} --times 0.3`],
      ["24 spins under a circuit, to 100 periods", `--size 24 ${kicked} --times 100`],
    ]
  ) {
    const { seconds, megabytes } = await run(`${flags} --method exact`);
    largest.push([name, short(seconds), short(megabytes)]);
  }
  printTable(["run under `exact`", "seconds", "MB"], largest);
}

/** Truncated entropies. Their cost has a heavy tail, so it depends much on the seed. */
async function entropy(): Promise<void> {
  const chain = "-W 6 --boundary open --observe entropy --times log:0.1:1e9:21";
  const pairs = [
    [`--size 22 ${chain} -n 4`, `--size 22 ${chain} -n 4 --entropy-tolerance 0.01`],
    [`--size 80 ${chain} -n 100`, `--size 8000 ${chain} -n 100`],
    ["--size 1000 -W 6 --observe entropy -n 20", "--size 100000 -W 6 --observe entropy -n 20"],
  ];
  const rows: string[][] = [];
  for (const pair of pairs) {
    const runs = [await run(pair[0]), await run(pair[1])];
    runs.forEach(({ seconds, megabytes }, k) =>
      rows.push([`\`${pair[k]}\``, short(seconds), short(megabytes), `${short(seconds / runs[0].seconds)}×`])
    );
  }
  printTable(["run", "seconds", "MB", "time, over the first of its pair"], rows);
}

/** The imbalance of a ring of 10,000 under a drive and in a bath, and of one ten times as long. */
async function environment(): Promise<void> {
  const kinds = [["", ""], ["--drive-amplitude 0.3 --drive-frequency 20", "5×"], ["--dephasing 0.01", "2×"]];
  const flagsOf = (sites: number, more: string): string => `--size ${sites} -W 6 ${more}`.trim();
  const seconds = await fastest(...kinds.map(([more]) => async () => (await run(flagsOf(1e4, more))).seconds));
  const rows: string[][] = [];
  for (const [k, [more, target]] of kinds.entries()) {
    const large = await run(flagsOf(1e5, more));
    const ratios = [`${short(seconds[k] / seconds[0])}×`, target, `${short(large.seconds / seconds[k])}×`];
    rows.push([`\`${flagsOf(1e4, more)}\``, short(seconds[k]), ...ratios, short(large.megabytes)]);
  }
  printTable(
    ["run", "seconds", "ratio", "target", "time on 100,000 sites", "MB there (target for the drive: 1 GB)"],
    rows,
  );
}

/** The release that the time to an error is compared with, and the error. */
const RELEASE = "9a356c5";
const TARGET_ERROR = 0.005;

/** The seconds on one core to that error, from a shorter run. They are its own, times (its largest error / the target)². */
async function secondsToError(command: string[]): Promise<number> {
  const { seconds, stdout } = await timed(command, { oneCore: true, keep: true });
  const errors = Object.values<{ stderr: number[] }>(JSON.parse(stdout).observables).flatMap(({ stderr }) => stderr);
  return seconds * (Math.max(...errors) / TARGET_ERROR) ** 2;
}

/** The time to a converged average, against the release with its defaults. It needs a clone that has that commit. */
async function convergence(): Promise<void> {
  const folder = await Deno.makeTempDir();
  await timed(["sh", "-c", `git -C "$0" archive ${RELEASE} | tar -xC "$1"`, pathOf(".."), folder]);
  const heisenberg = "--size 100 -W 5 --model xxz --anisotropy 1 --method cluster --window 10 --times log:1:1e6:7";
  const rows: string[][] = [];
  for (const [flags, count, target] of [["--size 48 -W 6 --observe qfi", 100, 20], [heisenberg, 100, 8]] as const) {
    const common = `run ${flags} --seed ${seed} --workers 1 --format json`;
    const before = await secondsToError(lbit(`${common} -n ${count}`).with(3, `${folder}/cli/main.ts`));
    const { seconds: now } = await timed(lbit(`${common} --time-average 0.3 --target-error ${TARGET_ERROR}`), {
      oneCore: true,
    });
    rows.push([`\`${flags}\``, short(before), short(now), `${short(before / now)}×`, `${target}×`]);
  }
  await Deno.remove(folder, { recursive: true });
  printTable([`to an error of ${TARGET_ERROR}`, `${RELEASE}, s`, "now, s", "ratio", "target"], rows);
}

const SECTIONS: Record<string, () => Promise<void>> = {
  baseline,
  corners,
  million,
  full,
  scaling,
  workers,
  startup,
  exact,
  correlators,
  spins,
  entropy,
  environment,
  convergence,
};
printHardware();
await timed(lbit("run --size 8 -W 6"));
for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(SECTIONS)) await SECTIONS[name]();
printTable(["run", "estimated / measured time", "memory"], [...estimates.values()]);
