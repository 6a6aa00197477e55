import { coordinate, siteCount } from "../lattice/box.ts";
import { siteTypeOf } from "../model/models/table.ts";
import type { ModelParameters } from "../model/parameters.ts";
import { drawState, isRandomState } from "../model/states/table.ts";
import { cutsAround } from "../questions/additive.ts";
import { CHANGE_COUNT, MOST_CHANGE } from "../questions/questions.ts";
import { capacityOf } from "../system/site.ts";
import { asConfiguration } from "../system/state.ts";
import { type Axis, observable, TIME_AXIS } from "./observable.ts";
import { entropyTolerance, region, regionOf } from "./regions.ts";

const CHANGES = Array.from({ length: CHANGE_COUNT }, (_, place) => place - MOST_CHANGE);
const CHANGE_AXIS: Axis = { name: "change", plural: "changes", ticks: () => CHANGES };

/**
 * Whether a window can bring each number of particles across the one cut of a region. It needs that many on one side, and
 * room for them on the other. A change that the whole lattice cannot make has the probability 0, as the windows say.
 */
function changesWithin(parameters: ModelParameters, inside: Uint8Array, lengths: number[]): boolean[] {
  const [cut] = cutsAround(parameters, inside);
  if (!cut) return CHANGES.map(() => true);
  const { size } = parameters;
  const length = size[cut.axis];
  const particles = new Float64Array(length);
  const room = new Float64Array(length);
  const capacity = Math.min(capacityOf(siteTypeOf(parameters)), MOST_CHANGE);
  const { occupation } = asConfiguration(drawState(parameters, 0));
  // Some realisation of a random state has any site full, and some has it empty.
  const isRandom = isRandomState(parameters);
  const fullest = occupation.reduce((most, count) => Math.max(most, count), 0);
  for (let site = 0; site < siteCount(parameters); site++) {
    const layer = coordinate(size, site, cut.axis);
    particles[layer] += isRandom ? fullest : occupation[site];
    room[layer] += isRandom ? capacity : Math.min(MOST_CHANGE, capacityOf(siteTypeOf(parameters)) - occupation[site]);
  }
  /** The sum over some layers on the side of the cut that begins with `first`. */
  const onSide = (values: Float64Array, first: number, other: number, depth: number): number =>
    (first > other ? values.subarray(first, first + depth) : values.subarray(Math.max(0, other - depth), other))
      .reduce((sum, value) => sum + value, 0);
  const mostMoved = (from: number, to: number, fromDepth: number, toDepth: number): number =>
    Math.min(onSide(particles, from, to, fromDepth), onSide(room, to, from, toDepth));
  return CHANGES.map((change) => {
    const [from, to] = change > 0 ? [cut.outside, cut.inside] : [cut.inside, cut.outside];
    const width = Math.min(length, lengths[cut.axis]);
    const byWindows = Array.from({ length: width }, (_, depth) => mostMoved(from, to, depth, width - depth));
    return Math.abs(change) <= Math.max(...byWindows) || Math.abs(change) > mostMoved(from, to, length, length);
  });
}

export const numberDistribution = observable({
  label: "probability of the change",
  definition: "The probability p(k) that the region A has gained k particles since t = 0, for k from -8 to 8.",
  keys: { region, entropyTolerance },
  axes: [TIME_AXIS, CHANGE_AXIS],
  states: ["configuration"],
  entropic: true,
  linear: true,
  logarithmic: true,
  fitsWindows: (parameters, keys, lengths) => changesWithin(parameters, regionOf(parameters, keys.region), lengths),
  questions: (lattice, keys) => [{ kind: "numberDistribution", region: regionOf(lattice, keys.region) }],
  measure: ([changed]) => changed.map((p, k) => k % CHANGE_COUNT === MOST_CHANGE ? p + 1 : p),
});
