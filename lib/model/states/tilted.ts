/** Spins in the state cos(θ/2) |up> + exp(iφ) sin(θ/2) |down>, each with its own two angles. */
import { siteCount } from "../../lattice/box.ts";
import type { TiltedSpins } from "../../system/state.ts";
import type { InitialState } from "./initial_state.ts";

/** A spec holds them as `tilted:THETA` or `tilted:THETA:PHI`. Each is one angle, or one for each site with / between. */
export const TILTED = "tilted:";

/** The lists of θ and of φ. What is no number becomes NaN. */
export function anglesIn(initial: string): number[][] {
  const [theta, phi = "0", ...more] = initial.slice(TILTED.length).split(":");
  return [theta, phi, ...more].map((list) => list.split("/").map((angle) => angle.trim() === "" ? NaN : Number(angle)));
}

/** Those angles, written as the key `initial` takes them. */
export function tiltedText(theta: ArrayLike<number>, phi: ArrayLike<number>): string {
  const lists = [theta, phi].map((angles) => Array.from(angles).join("/"));
  return TILTED + (lists[1] === "0" ? lists[0] : lists.join(":"));
}

export const tiltedSpins: InitialState = {
  kind: "tilted",
  draw(parameters) {
    const [theta, phi] = anglesIn(parameters.initial).map((angles) =>
      new Float64Array(siteCount(parameters)).map((_, site) => angles[site % angles.length])
    );
    return { kind: "tilted", theta, phi };
  },
};

/** Uniform on the sphere: cos θ is uniform in [-1, 1], and φ in [0, 2π]. */
export const randomBloch: InitialState = {
  kind: "tilted",
  isRandom: true,
  draw(parameters, random): TiltedSpins {
    const [theta, phi] = [0, 1].map(() => new Float64Array(siteCount(parameters)));
    for (let site = 0; site < theta.length; site++) {
      theta[site] = Math.acos(1 - 2 * random());
      phi[site] = 2 * Math.PI * random();
    }
    return { kind: "tilted", theta, phi };
  },
};
