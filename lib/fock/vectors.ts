/** The space of a system, and its initial state as vectors in that space. */
import type { Configuration, TiltedSpins } from "../system/state.ts";
import { hasFixedNumber, type System } from "../system/system.ts";
import { contentOf } from "./content.ts";
import { FullSpace } from "./full_space.ts";
import { SectorSpace } from "./sector_space.ts";
import type { Space, Vector } from "./space.ts";

export function spaceOf(system: System): Space {
  if (hasFixedNumber(system.state, system.hamiltonian.otherTerms)) return new SectorSpace(system);
  return new FullSpace(system.site, system.fields.length, contentOf(system).parity);
}

export function basisVector({ dimension }: Space, state: number): Vector {
  return new Float64Array(2 * dimension).fill(1, 2 * state, 2 * state + 1);
}

/** ψ(s) = Π_i (cos(θ_i / 2) if spin i is up in s, and exp(i φ_i) sin(θ_i / 2) if it is down), in the `FullSpace`. */
function tiltedVector({ theta, phi }: TiltedSpins): Vector {
  const psi = new Float64Array(2 * 2 ** theta.length).fill(1, 0, 1);
  for (let site = 0, bit = 1; site < theta.length; site++, bit *= 2) {
    const up = Math.cos(theta[site] / 2);
    const [downRe, downIm] = [Math.cos, Math.sin].map((part) => part(phi[site]) * Math.sin(theta[site] / 2));
    for (let lower = 0; lower < bit; lower++) {
      const re = psi[2 * lower];
      const im = psi[2 * lower + 1];
      psi[2 * (bit + lower)] = up * re;
      psi[2 * (bit + lower) + 1] = up * im;
      psi[2 * lower] = downRe * re - downIm * im;
      psi[2 * lower + 1] = downRe * im + downIm * re;
    }
  }
  return psi;
}

export function vectorOf(state: Configuration | TiltedSpins, space: Space): Vector {
  return state.kind === "tilted" ? tiltedVector(state) : basisVector(space, space.indexOf(state));
}

/** Writes |ψ(s)|² into `p`. */
export function probabilitiesOf(psi: Vector, p: Float64Array): Float64Array {
  for (let s = 0; s < p.length; s++) p[s] = psi[2 * s] * psi[2 * s] + psi[2 * s + 1] * psi[2 * s + 1];
  return p;
}
