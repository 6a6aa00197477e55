/** The table of `docs/models.md`, from what lbit accepts on small open lattices. Run this file to print it. */
import { METHOD_NAMES } from "../../lib/methods/table.ts";
import { MODEL_NAMES } from "../../lib/model/models/table.ts";
import { OBSERVABLE_NAMES } from "../../lib/observables/table.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { InputError } from "../../mod.ts";

const LATTICES = [{ size: [6], window: [4] }, { size: [4, 2], window: [3, 2] }];

function takes(spec) {
  try {
    return Boolean(resolveSpec(spec));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return false;
  }
}

function methodsFor(model, name, { size, window }) {
  const spec = { model, size, boundary: "open", disorder: 5, times: [1], observables: [name], otherRegion: [3] };
  spec.weights = Array(size[0] * (size[1] ?? 1)).fill(1);
  if (model === "spins") spec.terms = "flip:X,strength=0.3 ising:ZZ,strength=1";
  // The correlators have the most methods at infinite temperature.
  if (["twoTime", "otoc"].includes(name)) spec.initial = "infinite-temperature";
  if (/^magnetization[XY]/.test(name)) spec.initial = "random-bloch";
  const taken = METHOD_NAMES.filter((method) =>
    [undefined, window].some((window) => takes({ ...spec, method, window }) && !coversAll(spec, method, window))
  );
  return taken.length === METHOD_NAMES.length ? "all" : taken.map((method) => `\`${method}\``).join(", ") || "none";
}

/** The default window would cover these lattices, and so stand for `exact`. */
const coversAll = (spec, method, window) => !window && "window" in resolveSpec({ ...spec, method });

/** A header, and a row for each group of observables that go with the same models and methods. */
export function whatGoesTogether() {
  const columns = MODEL_NAMES.flatMap((model) => {
    const [chain, plane] = LATTICES.map((lattice) => OBSERVABLE_NAMES.map((name) => methodsFor(model, name, lattice)));
    if (String(chain) === String(plane)) return [[`\`${model}\``, chain]];
    return [[`\`${model}\` on a chain`, chain], [`\`${model}\` elsewhere`, plane]];
  });
  const cellsOf = (name) => columns.map(([, cells]) => cells[OBSERVABLE_NAMES.indexOf(name)]);
  const groups = Map.groupBy(OBSERVABLE_NAMES, (name) => cellsOf(name).join("|"));
  return [
    ["observables", ...columns.map(([title]) => title)],
    ...[...groups.values()].map((names) => [names.map((name) => `\`${name}\``).join(", "), ...cellsOf(names[0])]),
  ];
}

if (import.meta.main) {
  const [header, ...rows] = whatGoesTogether();
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
}
