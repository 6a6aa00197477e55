import { SectorSpace } from "../../../fock/sector_space.ts";
import { dephasingOf } from "../../../system/protocol.ts";
import type { Evolver } from "../evolution.ts";
import { type BathSolver, lindbladianOf } from "./lindbladian.ts";

/** The evolution in a bath, by one of the ways through the Lindblad equation. It gives only the diagonal of ρ. */
export function bathEvolver(solve: BathSolver): Evolver {
  return (system, progress) => {
    const space = new SectorSpace(system);
    return {
      space,
      eachSnapshot(times, visit): void {
        for (const diagonal of solve(lindbladianOf(system, space), times, dephasingOf(system.protocol), progress)) {
          const probabilities = diagonal.map((p) => Math.max(0, p));
          visit({ probabilities: () => probabilities });
        }
      },
    };
  };
}
