import { METHODS } from "../methods/table.ts";
import type { Cost } from "../model/problem.ts";
import { layoutOf } from "./layout.ts";
import { questionsOf, type Spec } from "./spec.ts";

const known = new WeakMap<Spec, Cost>();

/** The time and memory of one realisation, its values included. */
export function realizationCost(spec: Spec): Cost {
  if (!known.has(spec)) {
    const cost = METHODS[spec.method].cost(spec, questionsOf(spec).questions);
    known.set(spec, { ...cost, bytes: cost.bytes + Float64Array.BYTES_PER_ELEMENT * layoutOf(spec).length });
  }
  return known.get(spec)!;
}

/** The memory of one realisation that some workers share. */
export function bytesOn({ bytes, bytesPerWorker = 0 }: Cost, workers: number): number {
  return bytes + workers * bytesPerWorker;
}
