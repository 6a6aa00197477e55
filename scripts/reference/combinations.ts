/** The page of what goes together. Each cell comes from trying a spec on a small open lattice. */
import { METHOD_NAMES } from "../../lib/methods/table.ts";
import { MODEL_NAMES } from "../../lib/model/models/table.ts";
import { OBSERVABLE_NAMES, type ObservableName } from "../../lib/observables/table.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import type { Spec } from "../../lib/spec/spec.ts";
import { InputError } from "../../mod.ts";
import { code, codeList, page, table } from "./markdown.ts";

type Written = Record<string, unknown>;
type Lattice = { size: number[]; window: number[] };

const CHAIN: Lattice = { size: [6], window: [4] };
const PLANE: Lattice = { size: [4, 2], window: [3, 2] };

/** What a spec may add to its model. */
const FEATURES: Record<string, Written> = {
  "a drive": { drive: { amplitude: 0.1, frequency: 10 } },
  "a bath": { dephasing: 0.01 },
  "a circuit": { steps: "flip,ising+fields" },
  "long hops": { hoppingExponent: 3 },
  "a long-range interaction": { interactionExponent: 3 },
  "tilted spins": { initial: "random-bloch", observables: ["magnetization"] },
  "infinite temperature": { initial: "infinite-temperature", observables: ["autocorrelation"] },
  "the superposition of l-bits": { initial: "lbit-superposition", observables: ["density"] },
};

function resolved(spec: Written): Spec | undefined {
  try {
    return resolveSpec(spec);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** The methods that take a model with some more keys. */
function methodsFor(model: string, { size, window }: Lattice, keys: Written): string {
  const terms = model === "spins" ? "flip:X,strength=0.3 ising:ZZ,strength=1" : undefined;
  const spec = { model, size, boundary: "open", disorder: 5, times: [1], terms, ...keys };
  const taken = METHOD_NAMES.filter((method) => {
    const plain = resolved({ ...spec, method });
    // The default window would cover these lattices, and so stand for `exact`.
    return (plain && !plain.window) || resolved({ ...spec, method, window });
  });
  return taken.length === METHOD_NAMES.length ? "all" : codeList(taken) || "none";
}

function keysToObserve(name: ObservableName, { size }: Lattice): Written {
  return {
    observables: [name],
    otherRegion: [3],
    weights: Array(size.reduce((a, b) => a * b)).fill(1),
    // The correlators have the most methods at infinite temperature.
    ...(["twoTime", "otoc"].includes(name) && { initial: "infinite-temperature" }),
    ...(/^magnetization[XY]/.test(name) && { initial: "random-bloch" }),
  };
}

/** A column for each model, or two if a chain differs from a plane. Rows with the same cells are joined. */
function tableOf(heading: string, rows: [title: string, keys: (lattice: Lattice) => Written][]): string {
  const columns = MODEL_NAMES.flatMap((model): [string, string[]][] => {
    const [chain, plane] = [CHAIN, PLANE].map((lattice) =>
      rows.map(([, keys]) => methodsFor(model, lattice, keys(lattice)))
    );
    if (String(chain) === String(plane)) return [[code(model), chain]];
    return [[`${code(model)} on a chain`, chain], [`${code(model)} elsewhere`, plane]];
  });
  const cellsOf = (row: number): string[] => columns.map(([, cells]) => cells[row]);
  const groups = Map.groupBy(rows.keys(), (row) => cellsOf(row).join("|"));
  return table([
    [heading, ...columns.map(([title]) => title)],
    ...[...groups.values()].map((alike) => [alike.map((row) => rows[row][0]).join(", "), ...cellsOf(alike[0])]),
  ]);
}

export function combinationsPage(): string {
  return page(
    "What goes together",
    "scripts/reference/combinations.ts",
    "Each cell lists the [methods](../guides/choosing.md) that take its row together with the model of its column. " +
      'The word "all" stands for ' + codeList(METHOD_NAMES) + ". The [limits of size](limits.md#sizes) apply too. " +
      "If lbit refuses a combination, its error says why.",
    "A _chain_ here has hopping only between neighbours, in the order of its sites. The column `spins` is for the " +
      "Ising model in a transverse field. Other terms may allow more: those that keep the total Sᶻ have " +
      "`numberEntropy` under `cluster`, and [some take a bath](../guides/spins.md#circuits).",
    "## Observables",
    "In this table `twoTime` and `otoc` start from infinite temperature, and `magnetizationX` and `magnetizationY` " +
      "from tilted spins. The others start from a configuration.",
    tableOf("observables", OBSERVABLE_NAMES.map((name) => [code(name), (lattice) => keysToObserve(name, lattice)])),
    "## Drives, baths, couplings and initial states",
    tableOf("with", Object.entries(FEATURES).map(([title, keys]) => [title, () => keys])),
  );
}
