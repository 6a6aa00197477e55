/** A Floquet circuit. Each period applies exp(-i H_k) for its steps k in turn. */
import { fromEntries, type Sparse } from "../support/sparse.ts";
import { type Hamiltonian, restrictHamiltonian } from "./hamiltonian.ts";
import type { Factor } from "./operator.ts";
import { pauliHamiltonian, type PauliTerm } from "./pauli.ts";
import { meanInMode, type SiteState } from "./state.ts";

export interface Circuit {
  /** The H_k of each period, which repeat. A whole lattice has one period, and a window may have two. */
  periods: Hamiltonian[][];
  /** For each step of a whole lattice: 1 on each site that its one-site terms turn over. */
  flips: Uint8Array[];
}

/** Under exp(-i b·σ), a spin turns over with the probability (b_x² + b_y²) sin²|b| / |b|². This tells where that is above 1/2. */
function flipsOf(terms: PauliTerm[], sites: number): Uint8Array {
  const [x, y, z] = [..."XYZ"].map((letter) => {
    const field = new Float64Array(sites);
    for (const term of terms) if (term.letters === letter) field[term.sites[0]] += term.value;
    return field;
  });
  return Uint8Array.from(x, (_, site) => {
    const size = Math.hypot(x[site], y[site], z[site]);
    return Number(size > 0 && (x[site] ** 2 + y[site] ** 2) * (Math.sin(size) / size) ** 2 > 0.5);
  });
}

export function circuitOf(steps: PauliTerm[][], sites: number): Circuit {
  return {
    periods: [steps.map((terms) => pauliHamiltonian(terms, sites))],
    flips: steps.map((terms) => flipsOf(terms, sites)),
  };
}

/** The terms of all the steps side by side. Nothing evolves under them, but they show what the circuit conserves. */
export function termsOfAllSteps({ periods: [steps] }: Circuit): Hamiltonian {
  const { length } = steps[0].levels;
  const joined = (matrices: Sparse[]): Sparse =>
    fromEntries(length, (emit) => {
      for (const { start, index, value } of matrices) {
        for (let i = 0; i < length; i++) for (let k = start[i]; k < start[i + 1]; k++) emit(i, index[k], value[k]);
      }
    });
  return {
    levels: new Float64Array(length).map((_, site) => steps.reduce((sum, { levels }) => sum + levels[site], 0)),
    hoppings: joined(steps.map(({ hoppings }) => hoppings)),
    interactions: joined(steps.map(({ interactions }) => interactions)),
    contact: 0,
    otherTerms: steps.flatMap(({ otherTerms }) => otherTerms),
  };
}

/**
 * The circuit on some of the sites. A spin outside keeps its initial <Z>, except that it changes sign after each step that
 * turns it over. If one that matters turns over an odd number of times, the circuit repeats only after two periods.
 */
export function restrictCircuit({ periods: [steps], flips }: Circuit, sites: Int32Array, state: SiteState): Circuit {
  const flipsBefore = (step: number, site: number): number =>
    flips.reduce((count, own, k) => k < step ? count + own[site] : count, 0);
  let alternates = false;
  const periodNumber = (period: number): Hamiltonian[] =>
    steps.map((hamiltonian, step) =>
      restrictHamiltonian(hamiltonian, sites, (mode: Pick<Factor, "site">) => {
        const n = meanInMode(state, mode);
        const inEachPeriod = flipsBefore(steps.length, mode.site);
        alternates ||= inEachPeriod % 2 === 1 && n !== 0.5;
        return (period * inEachPeriod + flipsBefore(step, mode.site)) % 2 === 1 ? 1 - n : n;
      })
    );
  const first = periodNumber(0);
  return { periods: alternates ? [first, periodNumber(1)] : [first], flips: [] };
}
