import type { Observable } from "./observable.ts";

/** The density of quantum Fisher information f_Q = 4 Var(O) / Lx, with O = Σ_x (-1)^x n_(x,0). */
export const qfi: Observable = {
  label: "QFI density",
  perSite: false,
  needs: "covariance",
  meeting: ({ size }) => size[0],
  async measure({ system, dynamics }): Promise<Float64Array> {
    const [length] = system.geometry.size;
    const stagger = system.fields.map((_, site) => site < length ? 1 - 2 * (site % 2) : 0);
    return (await dynamics.covariance(stagger, stagger, length, length / 4)).map((variance) =>
      4 * Math.max(0, variance) / length
    );
  },
};
