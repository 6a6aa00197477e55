/**
 * The windows c of the sum O = Σ_c ± O_c (32). Along each axis they are the stretches of some sites, with the sign +, and
 * the overlaps of neighbouring stretches, with the sign -.
 */
import { dimensionOf } from "./box.ts";
import type { Geometry } from "./geometry.ts";

/** A box of sites, and its sign in the sum. */
export interface Window {
  size: number[];
  /** Rising. */
  sites: Int32Array;
  sign: number;
}

/** On a chain it is two sites shorter, since the values alternate with the parity of a window's particles. */
export function smallerWindow(lattice: Geometry, lengths: number[]): number[] {
  return lengths.map((length) => Math.max(1, length - (dimensionOf(lattice) === 1 ? 2 : 1)));
}

export function covers({ size }: Geometry, lengths: number[]): boolean {
  return size.every((length, axis) => lengths[axis] >= length);
}

/** The size of the largest window. */
export function clipped({ size }: Geometry, lengths: number[]): number[] {
  return size.map((length, axis) => Math.min(length, lengths[axis]));
}

/** Along one axis stretches and overlaps alternate; stretches of one site have no overlaps. */
function countAlong({ size, boundary }: Geometry, lengths: number[], axis: number): number {
  if (lengths[axis] >= size[axis]) return 1;
  if (lengths[axis] === 1) return size[axis];
  return boundary[axis] === "periodic" ? 2 * size[axis] : 2 * (size[axis] - lengths[axis]) + 1;
}

export function windowCount(lattice: Geometry, lengths: number[]): number {
  return lengths.reduce((count, _, axis) => count * countAlong(lattice, lengths, axis), 1);
}

/** Window number `index`, with the first axis varying fastest. */
export function windowAt(lattice: Geometry, lengths: number[], index: number): Window {
  const size = clipped(lattice, lengths);
  let sites = [0];
  let sign = 1;
  let stride = 1;
  lattice.size.forEach((length, axis) => {
    const count = countAlong(lattice, lengths, axis);
    const place = index % count;
    const first = size[axis] === 1 ? place : (place + 1) >> 1;
    if (size[axis] > 1 && place % 2 === 1) {
      size[axis]--;
      sign = -sign;
    }
    sites = Array.from({ length: size[axis] }, (_, k) => sites.map((site) => site + stride * ((first + k) % length)))
      .flat();
    index = Math.floor(index / count);
    stride *= length;
  });
  return { size, sites: Int32Array.from(sites).sort(), sign };
}
