import type { ManyBodyBasis, StateList, Transition } from "./basis.ts";

/**
 * The states of fermions with a fixed number of each spin. Its modes are all those of spin up, and then all those of spin
 * down. A state is one of each spin's own basis, and spin up varies fastest.
 */
export class SpinfulSector implements StateList {
  readonly modes: number;
  readonly particles: number;
  readonly dimension: number;

  constructor(readonly up: ManyBodyBasis, readonly down: ManyBodyBasis) {
    this.modes = up.modes + down.modes;
    this.particles = up.particles + down.particles;
    this.dimension = up.dimension * down.dimension;
  }

  mode(state: number, k: number): number {
    const { up, down } = this;
    if (k < up.particles) return up.mode(state % up.dimension, k);
    return up.modes + down.mode(Math.floor(state / up.dimension), k - up.particles);
  }

  indexOf(occupied: ArrayLike<number>): number {
    const { up, down } = this;
    const others = Array.from({ length: down.particles }, (_, k) => occupied[up.particles + k] - up.modes);
    return up.indexOf(occupied, up.particles) + up.dimension * down.indexOf(others);
  }

  /** A hop keeps its spin. It is a pair of operators, so it takes no sign from the particles of the other. */
  hop(state: number, k: number, to: number): Transition | null {
    const { up, down } = this;
    const isUp = k < up.particles;
    const own = isUp ? state % up.dimension : Math.floor(state / up.dimension);
    const moved = isUp ? up.hop(own, k, to) : down.hop(own, k - up.particles, to - up.modes);
    return moved && { target: state + (moved.target - own) * (isUp ? 1 : up.dimension), amplitude: moved.amplitude };
  }
}
