/** The algorithms for a Floquet circuit. */
import { once } from "../../../support/tasks.ts";
import type { Price } from "../../cost.ts";
import type { Algorithm } from "./algorithm.ts";
import type { Extent } from "./extent.ts";
import { MOST_DENSE_STATES, MOST_QUBITS } from "./limits.ts";

/** The most periods, times the entries of the vector and the gates that each passes through. */
const MOST_WORK = 2e13;

/** The entries of the vector that the gates act on. It has every word of the bits, also for a sector. */
const entriesOf = ({ content, sites, states }: Extent): number => content.counts ? 2 ** sites : states;

/** About how often a period goes through that vector. */
const passesOf = ({ hops, sites, content }: Extent): number => 3 + (content.counts ? 4 : 1) * Math.max(hops, sites / 2);

/** Of making the gates, and of some periods of one vector. */
function periodsPrice(extent: Extent, periods: number): Price {
  const entries = entriesOf(extent);
  const setUp = 1e-4 + 3e-5 * extent.sites + 2e-7 * entries;
  return { seconds: setUp + periods * passesOf(extent) * (3e-8 + 7e-10 * entries), bytes: 120 * entries };
}

const takes = (extent: Extent): boolean => !extent.content.counts || extent.sites <= MOST_QUBITS;

export const gateByGate: Algorithm = {
  name: "gate by gate",
  protocol: "circuit",
  takes,
  isInKernel: true,
  limit: { states: 2 ** MOST_QUBITS, sites: MOST_QUBITS },
  latest: (extent) => Math.min(1e8, MOST_WORK / (entriesOf(extent) * passesOf(extent) * extent.vectors)),
  price: (extent, times) => periodsPrice(extent, times.at(-1)! * extent.vectors),
  load: once(async () => (await import("../circuit/evolution.ts")).byGates),
};

export const circuitStates: Algorithm = {
  name: "circuit states",
  protocol: "circuit",
  takes,
  findsSpectrum: true,
  isInKernel: true,
  limit: { states: MOST_DENSE_STATES, sites: 12 },
  price(extent, times) {
    const { states, vectors } = extent;
    const gates = periodsPrice(extent, 4 * states);
    const solving = states ** 2 * (4e-7 + 1.8e-9 * states);
    const evolving = vectors * (times.length + 4) * (5e-6 + 6e-10 * states ** 2);
    return { seconds: gates.seconds + solving + evolving, bytes: gates.bytes + 50 * states ** 2 };
  },
  load: once(async () => (await import("../circuit/evolution.ts")).byCircuitStates),
};
