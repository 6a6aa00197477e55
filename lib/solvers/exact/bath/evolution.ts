import { SectorSpace } from "../../../fock/sector_space.ts";
import { once } from "../../../support/tasks.ts";
import { dephasingOf } from "../../../system/protocol.ts";
import type { Evolver } from "../evolution.ts";
import { type BathSolver, entriesIn, lindbladianOf, probabilitiesIn } from "./lindbladian.ts";

/** The evolution in a bath, by one of the ways through the Lindblad equation. */
export function bathEvolver(solve: BathSolver): Evolver {
  return (system, progress) => {
    const space = new SectorSpace(system);
    return {
      space,
      state: system.state,
      eachSnapshot(times, visit): void {
        const lindbladian = lindbladianOf(system, space);
        function show(x: Float64Array): void {
          const probabilities = once(() => probabilitiesIn(lindbladian, x).map((p) => Math.max(0, p)));
          const entries = once(() => entriesIn(lindbladian, x));
          visit({ probabilities, entryOfRho: (row, column) => entries()(row, column) });
        }
        solve(lindbladian, times, dephasingOf(system.protocol), show, progress);
      },
    };
  };
}
