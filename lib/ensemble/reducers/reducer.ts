import type { Layout, Slot } from "../../spec/layout.ts";
import type { Spec } from "../../spec/spec.ts";
import type { Sample } from "../measure.ts";
import type { Estimate } from "../series.ts";

/** A statistic over the realisations of one spec, such as their mean. It sees each of them once, in their order. */
export interface Reducer {
  /** The sample's array may be overwritten afterwards. */
  add(sample: Sample): void;
  /** Its entries in the result of the observable in a slot. At least one sample has been added. */
  estimate?(slot: Slot): Partial<Estimate>;
  warnings?(): string[];
}

export type MakeReducer = (spec: Spec, layout: Layout) => Reducer;
