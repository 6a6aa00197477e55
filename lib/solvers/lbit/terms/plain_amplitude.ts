import { plainDeterminant } from "../../../kernel/determinant.ts";
import { angle } from "../../../kernel/phases.ts";
import { type Row, rowOf } from "../../../support/sparse.ts";
import type { Neighbourhood } from "./neighbourhood.ts";

const lookup = ({ index, value }: Row): Map<number, number> => new Map(Array.from(index, (at, k) => [at, value[k]]));

/**
 * A part of A(a, b) = <η†_a1 η†_a2 η_b2 η_b1>(t) for lists of one or two orbitals, by one pivoted determinant over those of
 * `orbitals` that are in neither list, as (7) has it:
 *
 *     A = Φ(a) conj Φ(b) det | 1 + Z G_SS   Z G_Sa |        Z = diag(d_p - 1), d_p = Π_{l∈a} w_lp Π_{m∈b} conj w_mp
 *                            | G_bS         G_ba   |        Φ(l) = u_l, Φ(l, n) = u_l u_n w_ln
 */
export function plainAmplitude(
  near: Neighbourhood,
  a: number[],
  b: number[],
  orbitals: number[],
  times: readonly number[],
  part: "re" | "im" = "re",
): number[] {
  const { energies, couplings } = near.model;
  const inner = orbitals.filter((p) => !a.includes(p) && !b.includes(p));
  const rows = [...inner, ...b].map((p) => lookup(near.overlaps(p)));
  const columns = [...inner, ...a];
  const order = columns.length;
  const coupled = new Map([...a, ...b].map((l) => [l, lookup(rowOf(couplings, l))]));
  return times.map((time) => {
    const w = (l: number, p: number): number => angle(coupled.get(l)!.get(p) ?? 0, time);
    const dephasing = (legs: number[], p: number): number => legs.reduce((sum, l) => sum + w(l, p), 0);
    const own = (legs: number[]): number =>
      legs.reduce((sum, l) => sum + angle(energies[l], time), legs.length === 2 ? w(legs[0], legs[1]) : 0);
    const re = new Float64Array(order * order);
    const im = new Float64Array(order * order);
    rows.forEach((row, i) => {
      const isInner = i < inner.length;
      const theta = isInner ? dephasing(a, inner[i]) - dephasing(b, inner[i]) : 0;
      const zr = isInner ? Math.cos(theta) - 1 : 1;
      const zi = Math.sin(theta);
      columns.forEach((q, j) => {
        const g = row.get(q) ?? 0;
        re[i * order + j] = zr * g + Number(isInner && i === j);
        im[i * order + j] = zi * g;
      });
    });
    const [real, imaginary] = plainDeterminant(order, re, im);
    const phase = own(a) - own(b);
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    return part === "re" ? real * cos - imaginary * sin : real * sin + imaginary * cos;
  });
}
