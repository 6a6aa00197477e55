/** The cost of each kind of physics: exact solutions, correlators, spin models, entropies, drives and baths. */
import { printTable, short } from "../measure.ts";
import { fastest, run } from "./timing.ts";

/** The largest many-body problems. */
export async function exact(): Promise<void> {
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
export async function correlators(): Promise<void> {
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
export async function spins(): Promise<void> {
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
export async function entropy(): Promise<void> {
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
export async function environment(): Promise<void> {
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
