/** Two things that can be told from a late ρ: whether it is steady, and whether rounding has changed it. */
import { shiftedRow } from "../../../linalg/symmetric.ts";
import { largestOf } from "../../../support/sparse.ts";
import { once } from "../../../support/tasks.ts";
import { commutator, type Lindbladian, unordered } from "./lindbladian.ts";

/**
 * Makes a measure of how far ρ is from a steady state. A steady ρ commutes with each n_i, and so with each hop by
 * itself, however weak that is. The measure therefore gives every hop and every decay the size 1: under L itself, a
 * slow change could not be told from none.
 */
export function unsteadiness(lindbladian: Lindbladian): (x: Float64Array) => number {
  const { hamiltonian, matrix, order } = lindbladian;
  const unitHops = { ...hamiltonian.bonds, value: hamiltonian.bonds.value.map(Math.sign) };
  const unitCommutator = once(() => ({
    diagonal: new Float64Array(order.length),
    bonds: commutator({ diagonal: new Float64Array(hamiltonian.diagonal.length), bonds: unitHops }),
  }));
  return (x) => {
    const decaying = largestOf(x.map((value, row) => matrix.diagonal[row] === 0 ? 0 : value));
    const rho = unordered(lindbladian, x);
    return Math.max(decaying, largestOf(rho.map((_, entry) => shiftedRow(unitCommutator(), 0, rho, entry))));
  };
}

/** ⟨Σ_ij c†_j↑ c_i↑ c†_i↓ c_j↓⟩, which is a constant less ⟨S²⟩ of the total spin. It is 0 without spin. */
function spinExchange({ space: { basis, factors }, states, reached }: Lindbladian, rho: Float64Array): number {
  const [{ modes: sites, particles: ups }] = factors;
  let sum = 0;
  reached.forEach((state, a) => {
    for (let up = 0; up < ups; up++) {
      for (let down = ups; down < basis.particles; down++) {
        const [i, j] = [basis.mode(state, up), basis.mode(state, down) - sites];
        if (i === j) sum += rho[a * states + a];
        const first = i === j ? null : basis.hop(state, up, j);
        const second = first && basis.hop(first.target, down, sites + i);
        const b = second ? reached.indexOf(second.target) : -1;
        if (b > a) sum += first!.amplitude * second!.amplitude * Math.SQRT2 * rho[a * states + b];
      }
    }
  });
  return sum;
}

/** The largest change, since the start, of the trace of ρ and of ⟨S²⟩. The equation conserves both. */
export function conservedDrift(lindbladian: Lindbladian, x: Float64Array): number {
  const [now, start] = [x, lindbladian.start].map((state) => unordered(lindbladian, state));
  const trace = now.reduce((sum, value, entry) => entry % (lindbladian.states + 1) === 0 ? sum + value : sum, 0);
  return Math.max(Math.abs(trace - 1), Math.abs(spinExchange(lindbladian, now) - spinExchange(lindbladian, start)));
}
