/** The terms of H as the many-body solvers take them: among places that each are one mode. */
import type { System } from "../model/build.ts";
import { fromEntries, rowOf } from "../support/sparse.ts";

export type Terms = Pick<System, "levels" | "hoppings" | "interactions" | "contact">;

/** Two copies of the sites, for spin up and then spin down. U joins the two places of each site. */
export function spinfulTerms({ levels, hoppings, contact }: System): Terms {
  const sites = levels.length;
  return {
    levels: Float64Array.from([...levels, ...levels]),
    hoppings: fromEntries(2 * sites, (emit) => {
      for (let place = 0; place < 2 * sites; place++) {
        const { index, value } = rowOf(hoppings, place % sites);
        index.forEach((other, k) => emit(place, place - place % sites + other, value[k]));
      }
    }),
    interactions: fromEntries(2 * sites, (emit) => {
      for (let place = 0; place < 2 * sites; place++) emit(place, (place + sites) % (2 * sites), contact);
    }),
    contact: 0,
  };
}
