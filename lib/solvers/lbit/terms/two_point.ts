/** (16): <XY> - <X><Y> for sums of densities X and Y, as a sum over a pair of orbitals of each. */
import { SHARED_HOP_USES, UNLISTED_BELOW } from "../../../kernel/truncation.ts";
import type { Task } from "../../../support/tasks.ts";
import type { SitePart } from "../../site_parts.ts";
import { Amplitudes } from "./amplitudes.ts";
import { Detuning, earlyCount } from "./detuning.ts";
import { termAllowance } from "./error_budget.ts";
import { Neighbourhood } from "./neighbourhood.ts";
import type { DensityContext } from "./one_point.ts";
import { PairCovariance } from "./pair_covariance.ts";
import { PairRows, type Partner, Partners } from "./partners.ts";
import { inPasses } from "./passes.ts";
import { SiteSums } from "./site_sums.ts";

export interface CovarianceContext extends DensityContext {
  x: Float64Array;
  /** Null stands for each site's density in turn. */
  y: Float64Array | null;
  symmetric: boolean;
  /** s t for each time, if that is drawn from an average around t. Terms that average to nothing are then left out. */
  halfSpans?: number[];
}

/** Takes the covariance of X's pair, weight included, with the pair {n, k} of Y, whose weight is `y`. */
type Collect = (n: number, k: number, x: number, y: number, series: Float64Array) => void;

/** From this many occupations on, one elimination for all of them is faster than one for each. */
const LEAST_JOINT = 4;

const entry = (rows: PairRows, l: number, m: number): number => rows.of(l).value[rows.of(l).index.indexOf(m)] ?? 0;

/** Visits the terms of the pairs of X whose first orbital is in the tile. */
function visitTerms(
  context: CovarianceContext,
  rows: [PairRows, PairRows],
  tile: Int32Array,
  times: number[],
  collect: Collect,
  detuning?: Detuning,
): void {
  const [xRows, yRows] = rows;
  const { near } = xRows;
  const { symmetric, budget } = context;
  const partners = new Partners(yRows, symmetric, times, detuning);
  const constant = new Float64Array(times.length).fill(1);
  const weightOf = (l: number, m: number): number => Math.abs(entry(xRows, l, m)) + Math.abs(entry(yRows, l, m));
  const pairs = new PairCovariance(
    new Amplitudes(near, times),
    (l, m) => budget / (SHARED_HOP_USES * Math.max(1e-9, weightOf(l, m))),
  );
  for (const l of tile) {
    const { index, value, reach } = xRows.of(l);
    const own = entry(xRows, l, l);
    if (own !== 0) {
      // (17): Cov(I_l, I_m) = δ_lm G_ll - G_lm² at all times.
      const overlaps = near.overlaps(l);
      overlaps.index.forEach((m, k) => {
        collect(
          m,
          m,
          own * (Number(m === l) * near.lbitOccupation(l) - overlaps.value[k] ** 2),
          entry(yRows, m, m),
          constant,
        );
      });
    }
    // The pairs of l that can matter share its budget in quadrature.
    const large = value.reduce((count, x, k) => count + Number(index[k] >= l && x * x > budget), 1);
    const pairBudget = budget / Math.sqrt(large);
    index.forEach((m, j) => {
      if (m < l || (m === l && symmetric)) return;
      detuning?.moveTo(l, m, pairBudget);
      const found = partners.of(l, m, value[j], pairBudget / UNLISTED_BELOW);
      const each = termAllowance(found, pairBudget);
      const kept = found.filter(({ bound }) => bound > each);
      const isStill = ({ n, k }: Partner): boolean => symmetric && n === k && n !== l && n !== m;
      const still = kept.filter(isStill);
      const joint = still.length >= LEAST_JOINT &&
        pairs.withOccupations(l, m, still, each * Math.sqrt(still.length) / Math.abs(value[j]));
      if (joint) collect(l, m, value[j], 1, joint.fill(0, still[0].needed));
      for (const partner of kept) {
        if (joint && isStill(partner)) continue;
        const allowance = each / Math.abs(value[j] * partner.weight);
        const from = partners.quietTimes(partner, allowance);
        if (partner.needed <= from) continue;
        const series = pairs.of(l, m, reach[j], partner, allowance, from).fill(0, 0, from).fill(0, partner.needed);
        if (detuning && symmetric && l < m && partner.n === l && partner.k === m) {
          // A hop with itself has a part that oscillates at twice its frequency.
          const needed = detuning.neededTimes(2 * detuning.gapTo(l, l), 2 * (value[j] * reach[j]) ** 2);
          pairs.averageSquare(l, m, reach[j], series, needed);
        }
        collect(partner.n, partner.k, value[j], partner.weight, series);
      }
    });
  }
}

function operatorRows({ model, x, y, symmetric }: CovarianceContext): [PairRows, PairRows] {
  const near = new Neighbourhood(model);
  const xRows = new PairRows(near, x);
  return [xRows, symmetric ? xRows : new PairRows(near, y)];
}

export const covarianceTask: Task<CovarianceContext, Int32Array, Float64Array> = {
  name: "covariance",
  run(context, tile): Float64Array {
    const rows = operatorRows(context);
    const total = new Float64Array(context.times.length);
    const { model, halfSpans } = context;
    const early = halfSpans ? earlyCount(model, halfSpans) : 0;
    for (const [start, end] of [[0, early], [early, total.length]]) {
      inPasses(context.times.slice(start, end), (times, passed) => {
        const first = start + passed;
        const collect: Collect = (_n, _k, x, y, series) => {
          for (let t = 0; t < series.length; t++) total[first + t] += x * y * series[t];
        };
        const detuning = halfSpans && new Detuning(model, halfSpans.slice(first, first + times.length));
        visitTerms(context, rows, tile, times, collect, detuning);
      });
    }
    return total;
  },
};

export const siteCovarianceTask: Task<CovarianceContext, Int32Array, SitePart> = {
  name: "site covariance",
  run(context, tile): SitePart {
    const rows = operatorRows(context);
    const { vectors, energies: { length } } = context.model;
    const sums = new SiteSums(vectors, context.times.length, rows[0].near.floor);
    inPasses(context.times, (times, first) => {
      const byPair = new Map<number, Float64Array>();
      visitTerms(context, rows, tile, times, (n, k, x, _y, series) => {
        let total = byPair.get(n * length + k);
        if (!total) byPair.set(n * length + k, total = new Float64Array(times.length));
        for (let t = 0; t < series.length; t++) total[t] += x * series[t];
      });
      for (const key of Float64Array.from(byPair.keys()).sort()) {
        sums.add(Math.floor(key / length), key % length, 1, byPair.get(key)!, first);
      }
    });
    return sums.part();
  },
};
