import type { Vector } from "../../fock/space.ts";

/**
 * U(t), which takes any vector from the time 0 to the time t. It may lack a phase exp(-i E₀ t), where E₀ is the same for
 * all vectors.
 */
export interface Propagator {
  /**
   * Shows U(t) ψ at each time in turn, in an array that may be reused. The times lead away from 0, either all forwards
   * or all backwards, and U(-t) is the inverse of U(t). Under a drive they are whole periods.
   */
  evolve(psi: Vector, times: number[], visit: (evolved: Vector) => void): void;
  /** E₀, if it is known. */
  offset?(): number;
  /** |ψ(s, t)|² averaged over infinite time, where the spectrum is known. */
  averageProbabilities?(psi: Vector): Float64Array;
}

const conjugate = (psi: Vector): Vector => psi.map((part, k) => k % 2 === 0 ? part : -part);

/**
 * Lets a propagator that only goes forwards go backwards too. A real symmetric H, and a drive that is even in time, make U
 * symmetric. Its inverse is then its complex conjugate: U(-t) ψ = conj(U(t) conj ψ).
 */
export function reversible(forwards: Propagator): Propagator {
  return {
    ...forwards,
    evolve(psi, times, visit): void {
      if (times.every((time) => time >= 0)) return forwards.evolve(psi, times, visit);
      forwards.evolve(conjugate(psi), times.map(Math.abs), (evolved) => visit(conjugate(evolved)));
    },
  };
}

/** (ψ, -iψ) */
export function doubled(psi: Vector): Vector {
  const both = new Float64Array(2 * psi.length);
  both.set(psi);
  both.set(psi.map((_, k) => k % 2 === 0 ? psi[k + 1] : -psi[k - 1]), psi.length);
  return both;
}

/** That of a complex H, from that of the real matrix of `hamiltonianMatrix`, which takes (ψ, -iψ) to (U ψ, -i U ψ). */
export function complexPropagator(ofRealMatrix: Propagator): Propagator {
  const firstHalf = (both: Float64Array): Float64Array => both.subarray(0, both.length / 2);
  const { evolve, offset, averageProbabilities } = ofRealMatrix;
  return {
    evolve: (psi, times, visit) => evolve(doubled(psi), times, (both) => visit(firstHalf(both))),
    offset,
    averageProbabilities: averageProbabilities && ((psi) => firstHalf(averageProbabilities(doubled(psi)))),
  };
}
