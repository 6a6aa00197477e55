/** Averages around some times, as weighted sums of what any algorithm gives at the nodes. */
import type { Space } from "../../../fock/space.ts";
import { gaussRule } from "../../../linalg/gauss.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { rowOf, type Sparse } from "../../../support/sparse.ts";
import { dephasingOf, isPeriodic } from "../../../system/protocol.ts";
import { capacityOf } from "../../../system/site.ts";
import type { System } from "../../../system/system.ts";
import { evenPeriods, weightAt } from "../../../system/time_average.ts";
import { isInstant, type Pace, stretchesOf } from "../algorithms/nodes.ts";
import { addWeighted, type Evolution, type Snapshot } from "../evolution.ts";

interface QuadratureNode {
  time: number;
  weight: number;
}

/** Their weights add up to 1. */
function nodesAround(pace: Pace, share: number, time: number): QuadratureNode[] {
  const { protocol } = pace;
  if (isInstant(protocol, share, time)) return [{ time, weight: 1 }];
  const nodes: QuadratureNode[] = [];
  if (isPeriodic(protocol)) {
    const { step, reach, last } = evenPeriods(protocol, share, time);
    for (let j = -last; j <= last; j++) nodes.push({ time: Math.max(0, time + j * step), weight: weightAt(j / reach) });
  } else {
    for (const { from, to, panels, order } of stretchesOf(pace, share, time)) {
      const half = (to - from) / panels / 2;
      const rule = gaussRule(order);
      for (let panel = 0; panel < panels; panel++) {
        rule.nodes.forEach((u, k) => {
          const at = from + half * (2 * panel + 1 + u);
          nodes.push({ time: at, weight: half * rule.weights[k] * weightAt((at - time) / (share * time)) });
        });
      }
    }
  }
  const total = nodes.reduce((sum, { weight }) => sum + weight, 0);
  return nodes.map(({ time, weight }) => ({ time, weight: weight / total }));
}

const sumOfSizes = (values: Float64Array): number => values.reduce((sum, value) => sum + Math.abs(value), 0);

/** A bound on the width of the spectrum of H, plus one on the fastest decay in a bath. */
function frequencyBound({ hamiltonian, protocol, site }: System, space: Space): number {
  const { levels, hoppings, interactions, contact, otherTerms } = hamiltonian;
  const particles = space.mostParticles;
  const mostOnSite = Math.min(particles, capacityOf(site));
  const diagonal = space.valuesOf(levels);
  const ofLevels = diagonal.reduce((a, b) => Math.max(a, b)) - diagonal.reduce((a, b) => Math.min(a, b));
  const largestRow = (matrix: Sparse): number =>
    levels.reduce((most, _, i) => Math.max(most, sumOfSizes(rowOf(matrix, i).value)), 0);
  // No particle gains more from the hopping than the largest sum of a row, and none more from its partners than this.
  const ofPairs = largestRow(interactions) * mostOnSite + Math.abs(contact) * Math.max(0, mostOnSite - 1);
  const ofOthers = otherTerms.reduce(
    (sum, { coefficient: { re, im }, factors }) => sum + Math.hypot(re, im) * mostOnSite ** factors.length,
    0,
  );
  const decay = dephasingOf(protocol) * particles * mostOnSite;
  return ofLevels + particles * (2 * largestRow(hoppings) + ofPairs / 2) + 2 * ofOthers + decay;
}

/**
 * Shows the average of what is `read` off the state, around each of some rising times in turn, as soon as its last node has
 * passed.
 */
export function byQuadrature(
  system: System,
  evolution: Evolution,
  { times, share }: { times: number[]; share: number },
  read: (now: Snapshot) => Float64Array,
  visit: (average: Float64Array) => void,
): void {
  if (times.length === 0) return;
  const pace = { protocol: system.protocol, site: system.site, frequency: frequencyBound(system, evolution.space) };
  const each = times.map((time) => nodesAround(pace, share, time));
  const byTime = Map.groupBy(each.flatMap((nodes, t) => nodes.map((node) => ({ ...node, t }))), ({ time }) => time);
  const nodeTimes = [...byTime.keys()].sort((a, b) => a - b);
  const lacking = each.map(({ length }) => length);
  const totals = new Map<number, Float64Array>();
  let passed = 0;
  let shown = 0;
  evolution.eachSnapshot(nodeTimes, (now) => {
    checkpoint();
    const values = read(now);
    for (const { t, weight } of byTime.get(nodeTimes[passed++])!) {
      if (!totals.has(t)) totals.set(t, new Float64Array(values.length));
      addWeighted(totals.get(t)!, weight, values);
      lacking[t]--;
    }
    for (; lacking[shown] === 0; totals.delete(shown++)) visit(totals.get(shown)!);
  });
}
