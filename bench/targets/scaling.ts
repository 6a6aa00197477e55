/** How the cost changes with the size of the lattice and with the number of threads. */
import { countOf, lbit, median, printTable, short, timed } from "../measure.ts";
import { fastest, run } from "./timing.ts";

export async function million(): Promise<void> {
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

export async function scaling(): Promise<void> {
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

export async function workers(): Promise<void> {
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

export async function startup(): Promise<void> {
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
  for (let lap = 0; lap < countOf(41, 1); lap++) {
    for (const [k, [, command]] of cases.entries()) laps[k].push((await timed(command)).seconds);
  }
  await Deno.remove(empty);
  const seconds = laps.map(median);
  printTable(
    ["command", "ms", "ratio", "target"],
    cases.map(([name, , target], k) => [name, short(1000 * seconds[k]), `${short(seconds[k] / seconds[0])}×`, target]),
  );
}
