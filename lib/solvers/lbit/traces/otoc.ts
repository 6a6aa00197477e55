/**
 * The OTOC at infinite temperature (65). With a_l = φ_l(x), b_l = φ_l(o) and c_l = a_l b_l, it is
 *
 *     Σ a_l² a_m² b_n² b_k² direct  +  Σ a_l² b_n² c_p c_q mixed  +  Σ c_l c_m c_p c_q exchange
 *
 * No term is larger than a constant times its weight, so the weights that are left out bound the error.
 */
import { checkpoint } from "../../../support/checkpoint.ts";
import { type Row, rowOf } from "../../../support/sparse.ts";
import { type Executor, inParts, type Task } from "../../../support/tasks.ts";
import type { SitePart } from "../../site_parts.ts";
import { Angles, type OriginTable, tableAround } from "./angles.ts";
import { countHolding, type TraceContext } from "./model.ts";
import { directTerm, exchangeTerm, mixedTerm, sharedFactor } from "./otoc_terms.ts";
import { heavyProducts, type Pair, pairsAmong, sortedPairs } from "./pairs.ts";

/** Six cuts share the tolerance: the orbitals at x, those at o, the terms of each of the three sums, and the spectators. */
const SHARE = 1 / 6;
/** The largest size of a term of each kind. */
const LARGEST = { direct: 2, mixed: 8, exchange: 14 };
/** Leaving out orbitals with a norm δ changes the OTOC by at most this times δ. */
const ERROR_PER_NORM = 16;

/** A site x, with the column and the amplitude a_l of each of its orbitals. */
type Target = Row & { site: number };

interface OtocContext extends Pick<TraceContext, "times" | "tolerance" | "hasParity"> {
  table: OriginTable;
  sites: number;
}

/** The terms of one sum: pair number i of the `first` goes with `counts[i]` of the `second`. */
interface Sum {
  first: Pair[];
  second: Pair[];
  counts: Int32Array;
}

function sumOf(first: Pair[], second: Pair[], budget: number): Sum {
  const all = heavyProducts(first, second, budget);
  const counts = all.slice(0, all.findLastIndex((count) => count > 0) + 1);
  return { first: first.slice(0, counts.length), second: second.slice(0, counts[0] ?? 0), counts };
}

function sumsFor({ table, tolerance }: OtocContext, atOrigin: Pair[], { index, value: a }: Target): Sum[] {
  const b = table.amplitudes;
  const budget = SHARE * tolerance;
  const uncoupled = table.orbitals.length;
  const atSite = pairsAmong(index, a.map((x) => x * x), false).filter(({ l, m }) => l !== uncoupled || m !== uncoupled);
  const shared = [...index.keys()].filter((k) => index[k] < b.length);
  const atBoth = pairsAmong(shared.map((k) => index[k]), shared.map((k) => a[k] * b[index[k]]), true);
  const oneAtEach = atBoth.length === 0 ? [] : sortedPairs(
    Array.from(index).flatMap((l, k) => Array.from(b, (x, m) => ({ l, m, weight: l === m ? 0 : (a[k] * x) ** 2 }))),
  );
  return [
    sumOf(atSite, atOrigin, budget / LARGEST.direct),
    sumOf(atBoth, oneAtEach, budget / LARGEST.mixed),
    sumOf(atBoth, atBoth, budget / LARGEST.exchange),
  ];
}

function otocAt(angles: Angles, [direct, mixed, exchange]: Sum[]): number {
  let total = 0;
  direct.first.forEach(({ l, m, weight }, i) => {
    for (let j = 0; j < direct.counts[i]; j++) {
      const other = direct.second[j];
      total += weight * other.weight * directTerm(angles, l, m, other.l, other.m);
    }
  });
  mixed.first.forEach(({ l: p, m: q, weight }, i) => {
    const shared = sharedFactor(angles, p, q);
    for (let j = 0; j < mixed.counts[i]; j++) {
      const other = mixed.second[j];
      total += weight * other.weight * mixedTerm(angles, other.l, other.m, p, q, shared);
    }
  });
  // Its two lists are one, and its terms are symmetric.
  exchange.first.forEach(({ l, m, weight }, i) => {
    checkpoint();
    for (let j = 0; j < Math.min(i + 1, exchange.counts[i]); j++) {
      const other = exchange.second[j];
      total += (i === j ? 1 : 2) * weight * other.weight * exchangeTerm(angles, l, m, other.l, other.m);
    }
  });
  return total;
}

export const otocTask: Task<OtocContext, Target[], SitePart> = {
  name: "otoc",
  run(context, targets): SitePart {
    const { table, times, tolerance, hasParity, sites } = context;
    const atOrigin = pairsAmong([...table.amplitudes.keys()], table.amplitudes.map((b) => b * b), false);
    const sums = targets.map((target) => sumsFor(context, atOrigin, target));
    const values = new Float64Array(targets.length * times.length);
    const allowance = SHARE * tolerance / (LARGEST.mixed + LARGEST.exchange);
    times.forEach((time, t) => {
      const angles = new Angles(table, time, hasParity, allowance, sites);
      sums.forEach((own, k) => values[k * times.length + t] = otocAt(angles, own));
    });
    return { sites: Int32Array.from(targets, ({ site }) => site), values };
  },
};

/** On the sites that are `wanted`. It is 0 on any whose orbitals are not coupled to those of the origin. */
export function otocParts(
  context: TraceContext,
  origin: number,
  wanted: Uint8Array,
  executor: Executor,
): Promise<SitePart[]> {
  const { vectors, onSite, times, tolerance, hasParity } = context;
  const norm = SHARE * tolerance / ERROR_PER_NORM;
  const table = tableAround(context, origin, norm);
  const columnOf = new Map(Array.from(table.orbitals, (l, column) => [l, column]));
  const reached = new Set(table.orbitals.values().flatMap((l) => rowOf(vectors, l).index));
  const targets = [...reached].filter((site) => wanted[site]).sort((a, b) => a - b).map((site): Target => {
    const { index, value } = rowOf(onSite, site);
    const count = countHolding(value, norm ** 2);
    const columns = index.slice(0, count).map((l) => columnOf.get(l) ?? table.orbitals.length);
    return { site, index: columns, value: value.slice(0, count) };
  });
  return executor.map(otocTask, { table, times, tolerance, hasParity, sites: wanted.length }, inParts(targets, 16));
}
