/** lbit beside programs that do the same work with NumPy and SciPy. */
import type { Estimate, Series } from "../../mod.ts";
import { lbit, printTable, short, timed } from "../measure.ts";
import { fastestPython, python } from "../python.ts";
import { fastest, run, seed } from "./timing.ts";

const TIMES = 27;

/** A ratio means little without these, since builds of NumPy differ much in speed. */
async function printVersions(): Promise<void> {
  console.log(`${(await fastestPython()).versions}\n`);
}

export async function baseline(): Promise<void> {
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
export async function corners(): Promise<void> {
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

/** The full H and the entropy against NumPy and SciPy, on the same fields. */
export async function full(): Promise<void> {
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
