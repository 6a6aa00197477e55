/**
 * Measures every speed and memory target as a ratio within this run, for `docs/reference/performance.md`.
 * `targets.ts [SECTION...]` runs some of them. The baselines need NumPy and SciPy: see `python.ts`.
 */
import { IS_QUICK, lbit, printHardware, printTable, timed } from "./measure.ts";
import { baseline, corners, full } from "./targets/baselines.ts";
import { convergence } from "./targets/convergence.ts";
import { million, scaling, startup, workers } from "./targets/scaling.ts";
import { estimates } from "./targets/timing.ts";
import { correlators, entropy, environment, exact, spins } from "./targets/workloads.ts";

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
/** These time other programs, which have no quick form. */
const AGAINST_OTHERS = ["baseline", "corners", "full", "convergence"];

const all = Object.keys(SECTIONS).filter((name) => !(IS_QUICK && AGAINST_OTHERS.includes(name)));
const unknown = Deno.args.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined) {
  console.error(`a section must be one of ${Object.keys(SECTIONS).join(", ")}; got ${unknown}`);
  Deno.exit(2);
}

printHardware();
await timed(lbit("run --size 8 -W 6"));
for (const name of Deno.args.length > 0 ? Deno.args : all) await SECTIONS[name]();
printTable(["run", "estimated / measured time", "memory"], [...estimates.values()]);
