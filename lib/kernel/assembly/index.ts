// @ts-nocheck: AssemblyScript, whose compiler checks the types
export { allocate, heapTop, releaseTo } from "./heap.ts";
export { accumulate, stepAcross, stepColumns, stepRows } from "./chebyshev.ts";
export { axpy, dot, multiplyAdd, peakLoop, rotate, symmetricProduct } from "./dense.ts";
export { sumMinors } from "./minors.ts";
export { turns } from "./phases.ts";
export { fillStrip, readStrip, reflectStrip, unrotateStrip, updateAndMultiply } from "./reduction.ts";
export { taylorTerm } from "./taylor.ts";
export { openTables, setLeg, setNode, setWeights } from "./tables.ts";
export {
  assistedHop,
  doubleHop,
  hop,
  operationCount,
  selectedCount,
  selectedOrbital,
  skipTimes,
  weightedHop,
} from "./term.ts";
