/** The basis, H and ψ(t) of one realisation, in an order and with phases that do not depend on the algorithm. */
import { hamiltonianMatrix } from "../../fock/matrix.ts";
import { regionFirst } from "../../fock/modes.ts";
import { SectorSpace } from "../../fock/sector_space.ts";
import { angle } from "../../kernel/phases.ts";
import { withScratch } from "../../kernel/wasm.ts";
import { fromEntries, type Sparse } from "../../support/sparse.ts";
import { asConfiguration } from "../../system/state.ts";
import type { System } from "../../system/system.ts";
import { extentOf } from "./algorithms/extent.ts";
import { cheapestAlgorithm } from "./algorithms/table.ts";

export interface WaveFunction {
  /** n_i(s), with a row for each configuration s. */
  basis: Int32Array;
  /** The particles of spin down among those, where a site has two spins. */
  down?: Int32Array;
  /** With its diagonal, and with rising columns in each row. */
  hamiltonian: Sparse;
  /** The diagonal of D = Σ_i h_i n_i, under a drive. */
  driven?: Float64Array;
  /** ψ at each time, its entries alternating between the real and the imaginary part. */
  psi: Float64Array[];
}

/** For each configuration of one space: its number in another, and the sign of bringing its particles into that order. */
function translation(from: SectorSpace, to: SectorSpace): { places: Int32Array; signs: Int8Array } {
  const { basis, order, factors: [{ exchangeSign }] } = from;
  const places = new Int32Array(basis.dimension);
  const signs = new Int8Array(basis.dimension).fill(1);
  const modes = new Int32Array(basis.particles);
  for (let s = 0; s < basis.dimension; s++) {
    for (let k = 0; k < modes.length; k++) {
      const mode = to.order.modeOf[order.siteOf[basis.mode(s, k)]];
      let place = k;
      for (; place > 0 && modes[place - 1] > mode; place--) {
        modes[place] = modes[place - 1];
        signs[s] *= exchangeSign;
      }
      modes[place] = mode;
    }
    places[s] = to.basis.indexOf(modes);
  }
  return { places, signs };
}

function occupationsOf({ basis, sites, site }: SectorSpace): Pick<WaveFunction, "basis" | "down"> {
  const all = new Int32Array(basis.dimension * sites);
  const down = new Int32Array(site.isSpinful ? all.length : 0);
  for (let s = 0; s < basis.dimension; s++) {
    for (let k = 0; k < basis.particles; k++) {
      const mode = basis.mode(s, k);
      all[s * sites + mode % sites]++;
      if (mode >= sites) down[s * sites + mode - sites]++;
    }
  }
  return { basis: all, ...(site.isSpinful && { down }) };
}

function matrixOf(system: System, space: SectorSpace, constant: number): Sparse {
  const { diagonal, bonds: { start, index, value } } = hamiltonianMatrix(system, space);
  // H is symmetric, so emitting it column by column sorts each row.
  return fromEntries(space.dimension, (emit) => {
    for (let s = 0; s < space.dimension; s++) {
      emit(s, s, diagonal[s] + constant);
      for (let k = start[s]; k < start[s + 1]; k++) emit(index[k], s, value[k]);
    }
  });
}

/**
 * The system has a real H that keeps its particles. `constant` is the part of the model's H that it leaves out, and the
 * times rise.
 */
export async function waveFunctionOf(
  system: System,
  constant: number,
  times: number[],
  progress: (share: number) => void,
): Promise<WaveFunction> {
  const evolver = await cheapestAlgorithm(extentOf(system), times, {}).algorithm.load();
  const space = new SectorSpace(system, regionFirst(new Uint8Array(system.fields.length)));
  const psi: Float64Array[] = [];
  withScratch(() => {
    const evolution = evolver(system, progress);
    const { places, signs } = translation(evolution.space as SectorSpace, space);
    const offset = evolution.propagator!.offset!() + constant;
    // The initial configuration has the amplitude +1 in the new order too.
    const first = signs[evolution.space.indexOf(asConfiguration(system.state))];
    evolution.eachSnapshot(times, ({ psi: found }) => {
      const phase = angle(offset, times[psi.length]);
      const [cos, sin] = [first * Math.cos(phase), first * Math.sin(phase)];
      const moved = new Float64Array(found!.length);
      for (let s = 0; s < places.length; s++) {
        moved[2 * places[s]] = signs[s] * (cos * found![2 * s] + sin * found![2 * s + 1]);
        moved[2 * places[s] + 1] = signs[s] * (cos * found![2 * s + 1] - sin * found![2 * s]);
      }
      psi.push(moved);
    });
  });
  return {
    ...occupationsOf(space),
    hamiltonian: matrixOf(system, space, constant),
    ...(system.protocol.kind === "drive" && { driven: space.valuesOf(system.fields) }),
    psi,
  };
}
