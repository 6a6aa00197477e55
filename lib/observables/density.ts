import type { Observable } from "./observable.ts";

/** <n_i> */
export const density: Observable = {
  label: "density ⟨n⟩",
  perSite: true,
  needs: "density",
  superposition: true,
  measure: ({ dynamics }) => dynamics.density(),
};
