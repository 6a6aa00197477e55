/** Seeded cases that compare truncated runs with untruncated ones, on the same orbitals and phases. */
import { measure, workspaceOf } from "../lib/ensemble/measure.ts";
import { siteCount } from "../lib/lattice/box.ts";
import { layoutOf } from "../lib/spec/plan.ts";
import { resolveSpec } from "../lib/spec/resolve.ts";
import { randomStream } from "../lib/support/random.ts";
import { serialExecutor } from "../lib/support/tasks.ts";
import type { ObservableName, SpecInput } from "../mod.ts";

export const TOLERANCES = [1e-3, 1e-4, 1e-6, 1e-9];

export interface Finding {
  spec: SpecInput;
  observable: ObservableName;
  tolerance: number;
  /** The largest error over times and sites, divided by the tolerance. */
  ratio: number;
}

/** `scale` 1 gives lattices of up to 26 sites for two-point observables and 100 for the density; less gives smaller. */
export function drawCase(seed: number, index: number, scale: number): SpecInput {
  const random = randomStream(seed, index, 0);
  const pick = <T>(...choices: T[]): T => choices[Math.floor(random() * choices.length)];
  const spread = (least: number, most: number): number => least * (most / least) ** random();
  const twoPoint = random() < 0.5;
  const sites = Math.round(spread(10, scale * (twoPoint ? 26 : 100)));
  const width = pick(1, 1, 0);
  const flat = Math.min(sites, 80);
  const across = Math.round(spread(2, Math.sqrt(flat)));
  const size = width ? [sites] : [Math.round(flat / across), across];
  const latest = pick(0.5, 5, 100, 1e4, 1e8, 1e12, 1e20, 1e20);
  const model = pick<Partial<SpecInput>>({}, {}, {}, {}, {}, { potential: "gaussian" }, { potential: "aubry-andre" }, {
    tilt: spread(0.3, 5),
  }, width ? { tilt: spread(1, 10), disorder: pick(0, spread(0.01, 1)), boundary: "open" } : {});
  return {
    size,
    boundary: pick("periodic", "open"),
    disorder: pick(spread(1, 10), spread(1, 300)),
    interaction: pick(1, -1) * spread(0.01, 1),
    interactionExponent: sites < 60 && random() < 0.15 ? pick(1, 3) : undefined,
    initial: pick("cdw", "cdw", "random", "domain-wall", "checkerboard"),
    times: pick([latest], [0, latest / 100, latest / 3, latest], Array.from({ length: 8 }, () => spread(0.1, latest))),
    observables: twoPoint ? ["qfi", "covariance", "numberVariance"] : ["density", "imbalance", "fluctuation"],
    origin: Math.floor(random() * size[0]),
    seed: Math.floor(random() * 2 ** 32),
    ...model,
  };
}

/** A case of `drawCase` with long hops, with random bonds, or on a graph whose sites are numbered at random. */
export function drawGraphCase(seed: number, index: number, scale: number): SpecInput {
  const random = randomStream(seed, index, 1);
  const spec = drawCase(seed, index, scale);
  const kind = index % 4;
  if (kind === 0) return { ...spec, bondDisorder: 2 * random() };
  if (kind === 1) return { ...spec, hoppingExponent: 0.5 + 6 * random() };
  if (kind === 2) return { ...spec, hoppingExponent: 4 * random(), hoppingCutoff: 2 + 4 * random() };
  const sites = siteCount({ size: spec.size as number[] });
  const order = Array.from({ length: sites }, random);
  const names = [...order.keys()].sort((a, b) => order[a] - order[b]);
  // A tree whose branches join one of the last few sites, and some loops.
  const reach = 1 + Math.floor(8 * random());
  const bonds = names.slice(1).flatMap((name, k) => {
    const parent = Math.max(0, k - Math.floor(reach * random()));
    const ends = parent > 1 && random() < 0.3 ? [parent, parent - 2] : [parent];
    return ends.map((end) => [name, names[end], 3 * random() - 1.5, 2 * random()]);
  });
  return { ...spec, interactionExponent: undefined, bonds };
}

export async function checkCase(input: SpecInput, tolerances = TOLERANCES, reference = 0): Promise<Finding[]> {
  const spec = resolveSpec(input);
  const workspace = workspaceOf(spec, 0, serialExecutor());
  const findings: Finding[] = [];
  const right = (await measure(workspace, { ...spec, tolerance: reference })).values;
  for (const tolerance of tolerances) {
    const errors = (await measure(workspace, { ...spec, tolerance })).values.map((value, k) =>
      Math.abs(value - right[k])
    );
    for (const { name, offset, length } of layoutOf(spec).slots) {
      findings.push({
        spec: input,
        observable: name,
        tolerance,
        ratio: Math.max(...errors.subarray(offset, offset + length)) / tolerance,
      });
    }
  }
  return findings;
}
