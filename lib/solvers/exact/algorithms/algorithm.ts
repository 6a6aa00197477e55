import type { Protocol } from "../../../system/protocol.ts";
import type { Price } from "../../cost.ts";
import type { Evolver } from "../evolution.ts";
import type { Extent } from "./extent.ts";
import type { StateLimit } from "./limits.ts";

/** One way to evolve a many-body state exactly. Its limits, its price and its code stand together. */
export interface Algorithm {
  name: string;
  protocol: Protocol["kind"];
  /** Whether it takes a system of that protocol, if that is not too large. By default it takes any. */
  takes?(extent: Extent): boolean;
  /** Whether it finds the whole spectrum, which an average over infinite time needs. */
  findsSpectrum?: true;
  /** Whether it leaves each energy with the rounding of the whole spectrum. */
  isRough?: true;
  /** Whether its evolution lives in the kernel's memory, and so lasts only as long as the `withScratch` around it. */
  isInKernel?: true;
  /** The most rows of H. */
  limit: StateLimit;
  /** The rows that count against that for an evolution alone, if they are fewer. */
  countedRows?(extent: Extent): number;
  /** The latest time that it may be asked for, which is some hours of work. By default it reaches any. */
  latest?(extent: Extent): number;
  /** For some rising times. The constants are fitted to measured runs. */
  price(extent: Extent, times: number[]): Price;
  /** Its code, which no run loads that does not use it. */
  load(): Promise<Evolver>;
}
