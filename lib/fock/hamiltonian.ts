import type { OneBody } from "../model/one_body.ts";
import type { System } from "../model/system.ts";
import { fromRows, rowOf } from "../support/sparse.ts";
import type { ModeOrder, Sector } from "./sector.ts";

/** H among the states of a sector. A hop takes a sign for each particle that it passes in the order of the modes. */
export function sectorHamiltonian(
  { oneBody, interactions }: System,
  sector: Sector,
  { siteOf, modeOf }: ModeOrder,
): OneBody {
  const diagonal = new Float64Array(sector.dimension);
  const filled = new Uint8Array(sector.modes);
  const rows = Array.from(diagonal, (_, state) => {
    const occupied = sector.occupied(state);
    const targets: number[] = [];
    const values: number[] = [];
    filled.fill(0);
    for (const mode of occupied) filled[siteOf[mode]] = 1;
    occupied.forEach((mode, k) => {
      const site = siteOf[mode];
      const pairs = rowOf(interactions, site);
      const bonds = rowOf(oneBody.bonds, site);
      diagonal[state] += oneBody.diagonal[site];
      pairs.index.forEach((other, n) => diagonal[state] += other > site ? filled[other] * pairs.value[n] : 0);
      bonds.index.forEach((other, n) => {
        if (filled[other]) return;
        const moved = occupied.with(k, modeOf[other]).sort();
        targets.push(sector.indexOf(moved));
        values.push((moved.indexOf(modeOf[other]) - k) % 2 === 0 ? bonds.value[n] : -bonds.value[n]);
      });
    });
    return { index: Int32Array.from(targets), value: Float64Array.from(values) };
  });
  return { diagonal, bonds: fromRows(rows) };
}
