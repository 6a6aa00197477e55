/** The windows of (32) of `docs/derivation.md`: along each axis, the stretches of some sites less their overlaps. */
import { MODELS } from "../model/models/table.ts";
import type { Geometry, ModelParameters } from "../model/parameters.ts";
import { dimensionOf } from "./box.ts";

/** A box of sites, and its sign in the sum. */
export interface Window {
  size: number[];
  /** Rising. */
  sites: Int32Array;
  sign: number;
}

/** The length of the default window, by the dimension of the lattice. Each step down is for a costlier solution. */
const USUAL_LENGTHS = [[10, 3, 2], [8, 3, 2], [6, 2, 2], [4, 2, 2]];

/** A drive takes one step, and a bath or more than two states on a site take two. */
export function usualWindow(lattice: Geometry, keys: Partial<ModelParameters>): number[] {
  const { isSpinful, mostInMode } = MODELS[keys.model ?? "fermions"];
  const hasMoreStates = isSpinful || (mostInMode?.(keys as ModelParameters) ?? 1) > 1;
  const steps = (hasMoreStates ? 2 : 0) + (keys.dephasing ? 2 : keys.drive?.amplitude ? 1 : 0);
  const usual = USUAL_LENGTHS[Math.min(3, steps)][dimensionOf(lattice) - 1];
  return lattice.size.map((length) => length > 1 ? usual : 1);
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
