/** The three ways through the Lindblad equation (51), and the evolution that each gives. */
import type { System } from "../../../model/build.ts";
import { type Evolution, spaceOf } from "../evolution.ts";
import { type BathSolver, lindbladianOf } from "./lindbladian.ts";

export { bySettling } from "./settling.ts";
export { bySquaring } from "./squaring.ts";
export { byStepping } from "./stepping.ts";

/** The roots of the diagonal of ρ stand in for ψ. They give every probability, and nothing of the entanglement. */
export function dephasedEvolution(
  solver: BathSolver,
  system: System,
  times: number[],
  progress?: (share: number) => void,
): Evolution {
  const space = spaceOf(system);
  const eachState = (visit: (psi: Float64Array) => void): void => {
    for (const p of solver(lindbladianOf(system, space), times, system.dephasing, progress)) {
      visit(new Float64Array(2 * p.length).map((_, k) => k % 2 === 0 ? Math.sqrt(Math.max(0, p[k / 2])) : 0));
    }
  };
  return { space, times, eachState };
}
