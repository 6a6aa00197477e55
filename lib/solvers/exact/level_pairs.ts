import type { Vector } from "../../fock/space.ts";
import type { ComplexMatrix } from "../../linalg/complex.ts";
import { entries } from "../../linalg/matrix.ts";
import { checkpoint } from "../../support/checkpoint.ts";
import { isPeriodic, type Protocol } from "../../system/protocol.ts";
import type { TimeAverage } from "../../system/time_average.ts";
import { dampingAt, drivenKernel, widestGap } from "./average/damping.ts";

export type Averaging = TimeAverage & { protocol: Protocol };

/** K as a function of E_b - E_a, and the difference beyond which it counts as 0. */
export function dampingOf({ protocol, share, tolerance }: Averaging, time: number): [(gap: number) => number, number] {
  // Quasi-energies lie on a circle, where the far ones may be close too.
  if (isPeriodic(protocol)) return [drivenKernel(protocol, share, time), Infinity];
  return [(gap) => dampingAt(gap * share * time), widestGap(2, share * time, tolerance)];
}

/**
 * Σ_ab conj(ψ_a) O_ab ψ_b K(E_a - E_b) at each time, for its `amplitudes` ψ. Without an average K is 1. O is Hermitian, and
 * only its upper triangle is read. The energies must rise.
 */
export function levelPairSums(
  operator: ComplexMatrix,
  energies: Float64Array,
  times: number[],
  amplitudes: Vector[],
  average?: Averaging,
): number[] {
  const n = energies.length;
  const re = entries(operator.re);
  const im = operator.im && entries(operator.im);
  const sign = operator.isConjugated ? -1 : 1;
  return times.map((time, t) => {
    const psi = amplitudes[t];
    const [damping, widest] = average ? dampingOf(average, time) : [null, Infinity];
    let total = 0;
    for (let a = 0; a < n; a++) {
      if (a % 64 === 0) checkpoint();
      // The diagonal counts once, and each pair above it twice.
      let sumRe = re[a * n + a] * psi[2 * a] / 2;
      let sumIm = re[a * n + a] * psi[2 * a + 1] / 2;
      for (let b = a + 1; b < n && energies[b] - energies[a] <= widest; b++) {
        const weight = damping ? damping(energies[b] - energies[a]) : 1;
        const x = weight * re[a * n + b];
        const y = im ? sign * weight * im[a * n + b] : 0;
        sumRe += x * psi[2 * b] - y * psi[2 * b + 1];
        sumIm += x * psi[2 * b + 1] + y * psi[2 * b];
      }
      total += 2 * (psi[2 * a] * sumRe + psi[2 * a + 1] * sumIm);
    }
    return total;
  });
}
