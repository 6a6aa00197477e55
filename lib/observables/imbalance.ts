import { siteCount } from "../lattice/box.ts";
import { drawState } from "../model/states/table.ts";
import { asConfiguration, particleCount } from "../system/state.ts";
import { occupationOf } from "../system/system.ts";
import { observable, TIME_AXIS } from "./observable.ts";
import { sumOverSites } from "./sites.ts";

export const imbalance = observable({
  label: "imbalance",
  definition: "The memory of the initial pattern, I = (N_occupied - N_empty) / N. Here N_occupied counts the " +
    "particles on the sites that started occupied, N_empty those on the other sites, and N all of them. " +
    "It is 0 if N = 0.",
  keys: {},
  refersTo: () => "all sites",
  axes: [TIME_AXIS],
  scatter: (lattice) => 0.7 / Math.sqrt(siteCount(lattice)),
  states: ["configuration"],
  linear: true,
  questions: () => [{ kind: "density" }],
  measure([density], { system, timeCount }): Float64Array {
    const start = occupationOf(system);
    const particles = Math.max(1, particleCount(start));
    return sumOverSites(density, timeCount, (n, site) => start[site] > 0 ? n : -n).map((sum) => sum / particles);
  },
  warnings(parameters): string[] {
    const start = asConfiguration(drawState(parameters, 0)).occupation;
    if (particleCount(start) === 0) return ["The lattice is empty, so the imbalance has no meaning; it is given as 0."];
    if (start.includes(0)) return [];
    return [
      "No site starts empty, so the imbalance is always 1: it is the share of the particles on the sites that started " +
      'occupied, less the share on the others. Observe "density" or "magnetization" instead.',
    ];
  },
});
