/**
 * In a weak bath the l-bits exchange their occupations at the rates γ O_lm, with O_lm = Σ_i φ_l(i)² φ_m(i)² (52):
 *
 *     <I_l>(t) = Σ_m [exp(γ (O - 1) t)]_lm G_mm
 */
import { BATH_SHARE } from "../../kernel/truncation.ts";
import {
  decayByPolynomial,
  decayByResolvent,
  polynomialOrders,
  RESOLVENT_ORDERS,
  shiftGroups,
} from "../../linalg/decay.ts";
import { LaplacianFactors, profileOf } from "../../linalg/laplacian.ts";
import { banded } from "../../linalg/supports.ts";
import { checkpoint } from "../../support/checkpoint.ts";
import { Accumulator, fromEntries, rowCount, rowOf, type Sparse } from "../../support/sparse.ts";
import { dephasingOf } from "../../system/protocol.ts";
import { lbitOccupationIn } from "../../system/state.ts";
import type { Basis } from "./basis.ts";

/** O_lm for l ≠ m, without the sites that add less than `floor`. */
function overlapsOf({ vectors, onSite }: Basis, floor: number): Sparse {
  const sums = new Accumulator(rowCount(vectors));
  const later = Array.from({ length: rowCount(vectors) }, (_, l) => {
    checkpoint();
    for (let entry = vectors.start[l]; entry < vectors.start[l + 1]; entry++) {
      const site = vectors.index[entry];
      for (let k = onSite.start[site]; k < onSite.start[site + 1]; k++) {
        const overlap = (vectors.value[entry] * onSite.value[k]) ** 2;
        if (overlap <= floor) break;
        if (onSite.index[k] > l) sums.add(onSite.index[k], overlap);
      }
    }
    return sums.take();
  });
  return fromEntries(later.length, (emit) =>
    later.forEach(({ index, value }, l) => {
      for (let k = 0; k < index.length; k++) {
        emit(l, index[k], value[k]);
        emit(index[k], l, value[k]);
      }
    }));
}

function above({ start, index, value }: Sparse, floor: number): Sparse {
  return fromEntries(start.length - 1, (emit) => {
    for (let l = 0; l + 1 < start.length; l++) {
      for (let k = start[l]; k < start[l + 1]; k++) if (value[k] > floor) emit(l, index[k], value[k]);
    }
  });
}

/** O x, in the form that keeps the sum of x. O is positive and its rows sum to 1, so 1 - O has its spectrum in [0, 1]. */
function exchanged({ start, index, value }: Sparse, x: Float64Array): Float64Array {
  const next = new Float64Array(x.length);
  for (let l = 0; l < x.length; l++) {
    let gain = 0;
    for (let k = start[l]; k < start[l + 1]; k++) gain += value[k] * (x[index[k]] - x[l]);
    next[l] = x[l] + gain;
  }
  return next;
}

/** The most entries of banded factors. */
const MOST_FACTOR_ENTRIES = 2e8;

/** exp((O - 1) γt) x at one group of γt, by the cheaper series. */
function relax(overlaps: Sparse, x: Float64Array, decays: number[]): Float64Array[] {
  const widths = Float64Array.from(profileOf(overlaps), (last, l) => last - l);
  const fits = widths.reduce((a, b) => a + b) <= MOST_FACTOR_ENTRIES;
  const byFactors = widths.reduce((sum, width) => sum + width * (width / 2 + 2 * RESOLVENT_ORDERS), 0);
  if (!fits || polynomialOrders(decays.at(-1)!) * overlaps.index.length < byFactors) {
    return decayByPolynomial((y) => exchanged(overlaps, y), 1, x, decays);
  }
  return decayByResolvent(
    (shift) => {
      const factors = new LaplacianFactors(overlaps, shift);
      return (y) => factors.resolve(y);
    },
    x,
    decays,
  );
}

/** g_ll(t) at each of some rising times, for the orbitals in some `order`. */
export function relaxedOccupations(
  basis: Basis,
  times: number[],
  tolerance: number,
): { order: Int32Array; lbitOccupations: Float64Array[] } {
  const { vectors, system } = basis;
  const dephasing = dephasingOf(system.protocol);
  const sites = rowCount(vectors);
  const decays = times.map((time) => dephasing * time);
  const floorAt = (decay: number): number => BATH_SHARE * tolerance / decay;
  const overlaps = overlapsOf(basis, floorAt(decays.at(-1)! || 1));
  const { order, matrix } = banded({ diagonal: new Float64Array(sites), bonds: overlaps }, [...Array(sites).keys()]);
  const start = Float64Array.from(order, (l) => lbitOccupationIn(system.state, rowOf(vectors, l)));
  const lbitOccupations = decays.filter((decay) => decay === 0).map((): Float64Array => start);
  for (const group of shiftGroups(decays.slice(lbitOccupations.length))) {
    const last = lbitOccupations.at(-1) ?? start;
    // Once the occupations are even they stay so.
    const isEven = last.every((weight) => Math.abs(weight - last[0]) <= Math.max(1e-12, BATH_SHARE * tolerance));
    lbitOccupations.push(
      ...isEven ? group.map(() => last) : relax(above(matrix.bonds, floorAt(group.at(-1)!)), start, group),
    );
  }
  return { order, lbitOccupations };
}

/** Σ_l φ_l(i)² g_ll(t), for each of some rising times and each site. */
export function relaxedDensity(basis: Basis, times: number[], tolerance: number): Float64Array {
  const { vectors } = basis;
  const sites = rowCount(vectors);
  const { order, lbitOccupations } = relaxedOccupations(basis, times, tolerance);
  const density = new Float64Array(times.length * sites);
  lbitOccupations.forEach((weights, t) =>
    order.forEach((l, place) => {
      for (let k = vectors.start[l]; k < vectors.start[l + 1] && Math.abs(vectors.value[k]) > 1e-9; k++) {
        density[t * sites + vectors.index[k]] += weights[place] * vectors.value[k] ** 2;
      }
    })
  );
  return density;
}
