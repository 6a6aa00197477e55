/** An evolution whose snapshots are averages around their times. They hold only the probabilities of the configurations. */
import type { Vector } from "../../../fock/space.ts";
import { componentsOf, vectorOf } from "../../../fock/vectors.ts";
import { isReal } from "../../../system/operator.ts";
import { capacityOf } from "../../../system/site.ts";
import { asSiteState } from "../../../system/state.ts";
import type { System } from "../../../system/system.ts";
import type { TimeAverage } from "../../../system/time_average.ts";
import { extentOf } from "../algorithms/extent.ts";
import { earlyTimeCount, LEAST_FOR_NODES } from "../algorithms/nodes.ts";
import { addWeighted, type Evolution, type Snapshot } from "../evolution.ts";
import { doubled } from "../propagator.ts";
import { byQuadrature } from "./quadrature.ts";
import { spectralAverages } from "./spectral.ts";

function bySpectrum(system: System, { space, spectrum }: Evolution, average: TimeAverage): Evolution["eachSnapshot"] {
  const { protocol, site, hamiltonian } = system;
  const state = asSiteState(system.state);
  const mostOnSite = Math.min(space.mostParticles, capacityOf(site));
  // The real matrix of a complex H evolves (ψ, -iψ), and each half of that has the probabilities of ψ.
  const asRows = (psi: Vector): Vector => isReal(hamiltonian.otherTerms) ? psi : doubled(psi);
  return (times, visit) => {
    const components = state.kind === "mixture"
      ? componentsOf(state, space)
      : [{ weight: 1, vector: vectorOf(state, space) }];
    const totals = times.map(() => new Float64Array(space.dimension));
    for (const { weight, vector } of components) {
      spectralAverages(spectrum!, asRows(vector), times, average, { protocol, mostOnSite })
        .forEach((probabilities, t) => addWeighted(totals[t], weight, probabilities));
    }
    for (const total of totals) visit({ probabilities: () => total });
  };
}

export function timeAveraged(system: System, evolution: Evolution, average: TimeAverage): Evolution {
  // Most windows are too small for nodes to pay, and need not work out their extent to see that.
  const earlyOf = (times: number[]): number =>
    evolution.space.dimension < LEAST_FOR_NODES ? 0 : earlyTimeCount(extentOf(system), average.share, times);
  function eachSnapshot(times: number[], visit: (now: Snapshot) => void): void {
    const early = evolution.spectrum ? earlyOf(times) : times.length;
    if (early > 0) byQuadrature(system, evolution, average)(times.slice(0, early), visit);
    if (early < times.length) bySpectrum(system, evolution, average)(times.slice(early), visit);
  }
  return { space: evolution.space, eachSnapshot };
}
