import { siteCount } from "../lattice/box.ts";
import { observable, TIME_AXIS } from "./observable.ts";

export const qfi = observable({
  label: "QFI density",
  definition: "The density of quantum Fisher information, f_Q = 4 (⟨O²⟩ - ⟨O⟩²) / Lx. Here O = Σ_x (-1)^x n_x, " +
    "summed over the Lx sites of the first row. In a pure state, f_Q > 1 shows that the sites are " +
    "entangled.",
  keys: {},
  refersTo: ({ size }) => size.length === 1 ? "all sites" : "the first row along x",
  axes: [TIME_AXIS],
  scatter: ({ size: [length] }) => 1 / Math.sqrt(length),
  needsPureState: true,
  questions(lattice) {
    const [length] = lattice.size;
    const stagger = new Float64Array(siteCount(lattice)).map((_, site) => site < length ? 1 - 2 * (site % 2) : 0);
    return [{ kind: "covariance", x: stagger, y: stagger, scale: 4 / length }];
  },
  measure: ([scaledVariance]) => scaledVariance,
});
