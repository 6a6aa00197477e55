/** The algorithms for a drive. */
import { type Drive, MOST_TERMS, stepsPerPeriod } from "../../../linalg/drive_steps.ts";
import { once } from "../../../support/tasks.ts";
import { driveOf, periodOf } from "../../../system/protocol.ts";
import { type Price, together } from "../../cost.ts";
import type { Algorithm } from "./algorithm.ts";
import type { Extent } from "./extent.ts";
import { MOST_DENSE_STATES } from "./limits.ts";
import { spectralPrice } from "./prices.ts";

/** The most steps, times the rows of H. */
const MOST_WORK = 1e10;

const stepsIn = ({ halfWidth }: Extent, drive: Drive): number =>
  stepsPerPeriod(halfWidth * (1 + Math.abs(drive.amplitude)), drive);

/** Of one vector over one period. */
function periodPrice(extent: Extent): Price {
  const { rows, hops, protocol } = extent;
  return {
    seconds: stepsIn(extent, driveOf(protocol)) * (2e-6 + rows * (1e-7 + 1.5e-8 * hops)),
    bytes: rows * (16 * MOST_TERMS + 60 * hops),
  };
}

export const floquetStates: Algorithm = {
  name: "Floquet states",
  protocol: "drive",
  findsSpectrum: true,
  limit: { states: MOST_DENSE_STATES, sites: 14 },
  price(extent, times) {
    const { rows } = extent;
    const { seconds, bytes } = periodPrice(extent);
    const products = { seconds: rows / 2 * seconds + 1.4e-9 * rows ** 3, bytes: bytes + 60 * rows ** 2 };
    return together(products, spectralPrice(extent, times.length));
  },
  load: once(async () => (await import("../floquet.ts")).byFloquetStates),
};

export const periodByPeriod: Algorithm = {
  name: "period by period",
  protocol: "drive",
  limit: { states: 184756, sites: 20 },
  latest(extent) {
    const drive = driveOf(extent.protocol);
    return periodOf(drive) * MOST_WORK / (extent.rows * extent.vectors * stepsIn(extent, drive));
  },
  price(extent, times) {
    const { seconds, bytes } = periodPrice(extent);
    return { seconds: times.at(-1)! / periodOf(driveOf(extent.protocol)) * seconds * extent.vectors, bytes };
  },
  load: once(async () => (await import("../floquet.ts")).byPeriods),
};
