import type { ObservableName } from "../observables/table.ts";
import { bytesOn } from "../solvers/cost.ts";
import { listedRealizations } from "../spec/forms.ts";
import { layoutOf, realizationCost } from "../spec/plan.ts";
import { changed, resolveSpec } from "../spec/resolve.ts";
import type { WrittenSpec } from "../spec/schema.ts";
import type { Spec } from "../spec/spec.ts";
import { invalid } from "../support/errors.ts";
import { type Row, rowOf } from "../support/sparse.ts";
import { serialExecutor } from "../support/tasks.ts";
import { measure, workspaceOf } from "./measure.ts";
import { checkMemory } from "./memory.ts";
import { type Series, seriesOf } from "./series.ts";

/** One l-bit. Amplitudes under 1e-15 are left out; the rest come by falling magnitude, the largest positive. */
export interface OrbitalData {
  energy: number;
  /** A coordinate for each axis. */
  centre: number[];
  sites: number[];
  amplitudes: number[];
}

/** The couplings J_lm of one orbital l to the orbitals m, by falling magnitude. */
export interface CouplingRow {
  orbitals: number[];
  values: number[];
}

/** One realisation of a spec. It computes on the calling thread, and diagonalises once. */
export interface Realization {
  readonly spec: Spec;
  readonly index: number;
  /** h_i, tilt and background included. */
  readonly fields: number[];
  /** In the order of their centres, which is the order that `couplings` counts in. */
  orbitals(): Promise<OrbitalData[]>;
  couplings(): Promise<CouplingRow[]>;
  /** An observable at some times; by default, at the spec's. */
  observe(name: ObservableName, times?: WrittenSpec["times"]): Promise<Series>;
}

export function checkIndex(spec: Spec, index: number): void {
  const count = listedRealizations(spec) ?? 1e9;
  if (!Number.isInteger(index) || index < 0 || index >= count) {
    throw invalid("realization", `a whole number from 0 to ${count - 1}`, index);
  }
}

/**
 * Takes realisation number `index` of a spec, the same one that `simulate` averages.
 *
 * @example
 * ```ts
 * import { realization } from "./realization.ts";
 *
 * const one = realization({ size: [12], disorder: 6, seed: 1 }, 0);
 * const [first] = await one.orbitals();
 * console.log(first.energy, await one.observe("imbalance", [1, 1e6]));
 * ```
 */
export function realization(input: WrittenSpec, index = 0): Realization {
  const spec = resolveSpec(input);
  const executor = serialExecutor();
  checkIndex(spec, index);
  checkMemory(spec, bytesOn(realizationCost(spec), 1));
  const workspace = workspaceOf(spec, index, executor);
  const lists = (row: Row): number[][] => [[...row.index], [...row.value]];
  return {
    spec,
    index,
    fields: [...workspace.system.fields],
    async orbitals(): Promise<OrbitalData[]> {
      const { centreList, lbitsFor } = await import("./inspect.ts");
      const basis = await lbitsFor(workspace, spec);
      return centreList(basis).map((centre, l) => {
        const [sites, amplitudes] = lists(rowOf(basis.vectors, l));
        return { energy: basis.energies[l], centre, sites, amplitudes };
      });
    },
    async couplings(): Promise<CouplingRow[]> {
      const { lbitsFor } = await import("./inspect.ts");
      const { couplingsOf } = await import("../solvers/lbit/basis.ts");
      const couplings = await couplingsOf(await lbitsFor(workspace, spec), 0, executor);
      return Array.from(workspace.system.fields, (_, l) => {
        const [orbitals, values] = lists(rowOf(couplings, l));
        return { orbitals, values };
      });
    },
    async observe(name, times): Promise<Series> {
      const asked = resolveSpec({ ...changed(spec, { observables: [name] }), times: times ?? spec.times });
      return seriesOf((await measure(workspace, asked)).values, layoutOf(asked).slots[0]);
    },
  };
}
