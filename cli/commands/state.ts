import { invalid, number, writeAtomically } from "../../lib/doors/basics.ts";
import { state, writeState } from "../../lib/doors/state.ts";
import type { Arguments } from "../arguments.ts";
import { checkOutputPath } from "../files/output_path.ts";
import { warn, withProgress } from "../present.ts";
import { readSpec } from "../read_spec.ts";
import { print } from "../terminal.ts";

export default async function stateCommand(args: Arguments): Promise<void> {
  const path = args.text("npz");
  if (path === undefined) throw invalid("npz", "given, as --npz FILE", path);
  checkOutputPath(path, "npz", [".npz"]);
  const realization = args.parsed("realization", number);
  const spec = await readSpec(args);
  const found = await withProgress(args, (options) => state(spec, { ...options, realization }));
  writeAtomically(path, (write) => writeState(found, write));
  warn(found.warnings);
  const states = found.hamiltonian.start.length - 1;
  print([
    `${path} holds realisation ${found.realization} of seed ${found.spec.seed}: H among ${states} configurations, and ψ ` +
    `at ${found.times.length === 1 ? "1 time" : `${found.times.length} times`}.\n`,
  ]);
}
