/** The time and memory of the closed forms at infinite temperature. The constants are fitted to measured runs. */
import { siteCount } from "../../lattice/box.ts";
import { shapeOf } from "../../lattice/shape.ts";
import { siteTypeOf } from "../../model/models/table.ts";
import type { Problem } from "../../model/problem.ts";
import { scalesOf } from "../../model/scales.ts";
import { timeCount } from "../../model/times.ts";
import { byKind, type CorrelatorQuestion } from "../../questions/questions.ts";
import { addedStages, type Cost, secondsOf, type Stages } from "../../solvers/cost.ts";
import { orbitalCost, spreadOf } from "./cost.ts";

export function tracedCost(problem: Problem, questions: CorrelatorQuestion[]): Cost {
  const sites = siteCount(problem);
  const times = timeCount(problem.times);
  const { dimension } = shapeOf(problem);
  const { support, hops, dephased } = spreadOf({ ...problem, tolerance: Math.max(problem.tolerance, 1e-14) });
  const isFree = scalesOf(problem).interaction === 0;
  // A short ring of spins takes two sets of orbitals, and each both with and without the parity.
  const isShortRing = siteTypeOf(problem).statistics === "spins" && problem.boundary[0] === "periodic" &&
    sites < 3 * support;
  const free = 4e-8 * support ** 2 * times;
  const perPair = 2e-7 + dephased * (1e-8 + 1.5e-9 * times);
  const stages = addedStages(...questions.map((question) =>
    byKind<Stages, CorrelatorQuestion>(question, {
      autocorrelation: () => ({
        autocorrelation: sites * (hops * perPair / 2 + 8e-9 * dephased * times + 5e-9 * hops ** 2),
      }),
      twoTime: () => ({ "two times": isFree ? free : hops ** 2 * (perPair + 1e-9 * hops * times) }),
      otoc({ wanted }) {
        const asked = wanted.reduce((count, isWanted) => count + isWanted, 0);
        // The quadruples whose product of weights passes a floor fill a small part of a cube.
        const terms = Math.min(sites ** 4 / 2, 1.5 * hops ** 4 / 24 ** (dimension - 1) / 4);
        const near = Math.min(asked, hops) * (2.5e-8 + 1.2e-9 * dephased);
        return { otoc: isFree ? free : terms * times * (near + Math.min(asked, dephased) * 5e-9) };
      },
    })
  ));
  const orbitals = orbitalCost(problem, []);
  const passes = isShortRing ? 4 : 1;
  const all = addedStages(...Array(passes).fill(stages), ...Array(Math.sqrt(passes)).fill(orbitals.stages));
  return { ...orbitals, seconds: secondsOf(all), stages: all, bytes: Math.sqrt(passes) * orbitals.bytes };
}
