/** `deno bench`: the determinant kernel by matrix order beside the plain determinant, and its rate beside the peak. */
import { plainDeterminant } from "../lib/kernel/determinant.ts";
import { KernelTables } from "../lib/kernel/tables.ts";
import { kernel, withScratch } from "../lib/kernel/wasm.ts";
import { randomStream } from "../lib/support/random.ts";
import { casesOf, printTable } from "./measure.ts";

const TIMES = Array.from({ length: 32 }, (_, k) => 1000 + k);
const random = randomStream(1, 0, 0);
/** An allowance this large runs in f32, and is still far too small to drop an entry of these matrices. */
const PRECISIONS = { f64: 0, f32: 1e-5 };

/** Runs `work` with a hop between two of `order + 2` orbitals, all dephased, with G in a band. */
function withHop(order: number, band: number, allowance: number, work: (hop: () => void) => void): void {
  withScratch(() => {
    const orbitals = [...Array(order + 2).keys()];
    const tables = new KernelTables(orbitals.length, TIMES);
    const legs = [order, order + 1];
    for (const p of orbitals) {
      const index = Int32Array.from(orbitals.filter((q) => q !== p && Math.abs(q - p) <= band));
      tables.setNode(p, p % 2 ? 0.05 : 0.95, {
        index,
        reach: Float64Array.from(index, () => 0.1),
        overlap: Float64Array.from(index, () => 0.01 + 0.01 * random()),
      });
    }
    const inner = Int32Array.from(orbitals.slice(0, order));
    for (const leg of legs) tables.setLeg(leg, random(), { index: inner, value: Float64Array.from(inner, random) });
    work(() => kernel.hop(order, order + 1, 1, allowance));
  });
}

function perSecond(work: () => void): number {
  let calls = 0;
  for (const end = performance.now() + 100; performance.now() < end;) work();
  const start = performance.now();
  for (; performance.now() < start + 300; calls++) work();
  return 1000 * calls / (performance.now() - start);
}

const peak = 40e5 * perSecond(() => kernel.peakLoop(1e5, 0.5)) / 1e9;
const rows: string[][] = [];
for (const order of casesOf([16, 32, 100])) {
  const options = { group: `${TIMES.length} determinants of order ${order}` };
  const [re, im] = [0, 1].map(() => new Float64Array(order * order).map(random));
  Deno.bench(
    "plain pivoted LU",
    { ...options, baseline: true },
    () => TIMES.forEach(() => plainDeterminant(order, re.slice(), im.slice())),
  );
  for (const [shape, band] of [["dense", order + 2], ["band 6", 6]] as const) {
    for (const [precision, allowance] of Object.entries(PRECISIONS)) {
      const name = `kernel, ${shape}, ${precision}`;
      Deno.bench(
        name,
        options,
        (context) =>
          withHop(order, band, allowance, (hop) => {
            hop();
            context.start();
            hop();
            return context.end();
          }),
      );
      withHop(order, band, allowance, (hop) => {
        const before = kernel.operationCount();
        hop();
        const operations = kernel.operationCount() - before;
        const calls = perSecond(hop);
        const rate = operations * calls / 1e9;
        const share = rate / (precision === "f32" ? 2 * peak : peak);
        rows.push([
          String(order),
          `${shape}, ${precision}`,
          (1e6 / calls / TIMES.length).toFixed(2),
          rate.toFixed(1),
          `${Math.round(100 * share)}%`,
        ]);
      });
    }
  }
}
console.log(
  `A pure multiply-add loop in the same WebAssembly: ${peak.toFixed(1)} GFLOP/s in f64, so twice that in f32.\n`,
);
printTable(["order", "matrix", "µs per determinant", "GFLOP/s", "of the peak"], rows);
