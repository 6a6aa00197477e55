/** Seeded cases that compare truncated entropies with the state vector, or on long lattices with far finer cuts. */
import { measure, workspaceOf } from "../lib/ensemble/measure.ts";
import type { Slot } from "../lib/spec/layout.ts";
import { layoutOf } from "../lib/spec/plan.ts";
import { resolveSpec } from "../lib/spec/resolve.ts";
import { randomStream } from "../lib/support/random.ts";
import { serialExecutor } from "../lib/support/tasks.ts";
import type { ObservableName, SpecInput } from "../mod.ts";

/** One value of one realisation. */
export interface Finding {
  spec: SpecInput;
  observable: string;
  tolerance: number;
  time: number;
  /** The truncated value less the reference. */
  error: number;
  /** The error that lbit warned of, where the budget ended first; otherwise 0. */
  excess: number;
  /** The same for the reference. */
  doubt: number;
}

const ENTROPIES: ObservableName[] = ["entropy", "renyi2", "numberEntropy"];

/** A chain or a ladder of `fewest` to `most` sites, with W from `weakest` up, and twice that on a ladder. */
export function drawCase(seed: number, index: number, [fewest, most]: number[], weakest: number): SpecInput {
  const random = randomStream(seed, index, 0);
  const pick = <T>(...choices: T[]): T => choices[Math.floor(random() * choices.length)];
  const spread = (least: number, greatest: number): number => least * (greatest / least) ** random();
  const legs = pick(1, 1, 1, 2);
  const length = Math.max(Math.ceil(fewest / legs), Math.floor(spread(fewest, most + 1) / legs));
  const first = Math.floor(random() * length);
  /** The sites of some rungs, counted from the first and round the seam. */
  const rungs = (offsets: number[]): number[] =>
    offsets.flatMap((x) => Array.from({ length: legs }, (_, y) => (first + x) % length + y * length));
  const stretch = Array.from({ length: 1 + Math.floor(random() * (length - 4)) }, (_, x) => x);
  const regions = pick<Partial<SpecInput>>(
    {},
    { region: rungs(stretch) },
    { region: rungs([0, 2, 3]).filter((_, k) => k !== 4) },
    { region: rungs([0, 1]), otherRegion: rungs(pick([2, 3], [3, 4], [4])) },
  );
  const strength = pick(1, -1) * spread(0.01, 1);
  return {
    size: legs === 1 ? [length] : [length, legs],
    boundary: legs === 1 ? pick("periodic", "open") : [pick("periodic", "open"), "open"],
    disorder: legs * spread(weakest, 15),
    ...(legs === 1 && random() < 0.3 ? { model: "xxz", anisotropy: strength } : { interaction: strength }),
    initial: pick("cdw", "cdw", "random"),
    times: [spread(0.3, 100), spread(100, 1e6), spread(1e6, 1e12), 1e12],
    ...regions,
    observables: regions.otherRegion ? ["mutualInformation"] : ENTROPIES,
    seed: Math.floor(random() * 2 ** 32),
  };
}

/** With no `reference` tolerance, the lattice must be small enough for the state vector. */
export async function checkCase(input: SpecInput, tolerances: number[], reference?: number): Promise<Finding[]> {
  const workspace = workspaceOf(resolveSpec(input), 0, serialExecutor());
  const solve = async (entropyTolerance?: number): Promise<{ value: number; excess: number }[][]> => {
    const spec = resolveSpec({ ...input, entropyTolerance });
    const { values } = await measure(workspace, spec);
    const { slots, truncations } = layoutOf(spec);
    const at = (slot: Slot | undefined, t: number): number => slot ? values[slot.offset + t] : 0;
    return slots.map((slot, k) =>
      Array.from({ length: slot.length }, (_, t) => ({ value: at(slot, t), excess: at(truncations[k]?.excess, t) }))
    );
  };
  const { observables, times } = resolveSpec(input);
  const right = await solve(reference);
  const findings: Finding[] = [];
  for (const tolerance of tolerances) {
    (await solve(tolerance)).forEach((series, k) =>
      series.forEach(({ value, excess }, t) => {
        const where = { spec: input, observable: observables[k], tolerance, time: (times as number[])[t] };
        findings.push({ ...where, error: value - right[k][t].value, excess, doubt: right[k][t].excess });
      })
    );
  }
  return findings;
}
