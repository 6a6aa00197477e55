// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The weighted hop (12), in which each d_p gains the phase exp(±iλx_p). The two orientations of an entry carry ±λ.
import { allocate } from "./heap.ts";
import { fillSeries } from "./lanes.ts";
import { addressOf, after, OUTSIDE } from "./records.ts";
import { addNode } from "./select.ts";
import { orbitalAt, seriesBytes, weights } from "./tables.ts";

/** The leg whose phases are conjugated in the second orientation, as n's are in a double hop. */
const TURNING_LEG = 2;

/** λ, or 0 in a term without weights. */
export let step: f64 = 0;
/** λ Σ x_p G_pp */
export let centreAngle: f64 = 0;
let weightCount: i32 = 0;

export function useWeights(count: i32, lambda: f64): void {
  weightCount = count;
  step = lambda;
}

/** Selects the weighted orbitals at all times, and as fully dephased ones. */
export function addWeighted(): void {
  for (let k = 0; k < weightCount; k++) {
    const orbital = after(weights, k).orbital;
    let node = orbitalAt(orbital).node;
    if (addressOf(node) == OUTSIDE) node = addNode(orbital);
    node.isWeighted = true;
  }
}

/** Gives each exp(iλx_p) as the phases of a third leg. They are scratch, unlike those of the couplings. */
export function turnWeighted<T>(): void {
  centreAngle = 0;
  for (let k = 0; k < weightCount; k++) {
    const weight = after(weights, k);
    const orbital = orbitalAt(weight.orbital);
    const angle = step * weight.value;
    const phases = allocate(seriesBytes<T>());
    fillSeries<T>(phases, 0, seriesBytes<T>(), Math.cos(angle), Math.sin(angle));
    store<usize>(orbital.node.phasesSlot(TURNING_LEG), phases);
    centreAngle += angle * orbital.occupation;
  }
}
