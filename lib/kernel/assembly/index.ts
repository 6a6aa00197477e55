// @ts-nocheck: AssemblyScript, whose compiler checks the types
export { allocate, heapTop, releaseTo } from "./heap.ts";
export { sweepBand } from "./band.ts";
export { accumulate, stepAcross, stepColumns, stepRows } from "./chebyshev.ts";
export { axpy, dot, multiplyAdd, multiplyBy, peakLoop, rotate, symmetricProduct } from "./dense.ts";
export { addPairs, amplitudesAt, fileEigenvector, fillAmplitudes, fillDampings } from "./levels.ts";
export { sumMinors } from "./minors.ts";
export { turns } from "./phases.ts";
export { multiplyPhases, rotateBits, rotateByString, stepStrings } from "./qubits.ts";
export { narrowList, reflectVector, unreflectRows } from "./reflections.ts";
export { taylorTerm } from "./taylor.ts";
export { openTables, setLeg, setNode, setWeights } from "./tables.ts";
export {
  assistedHop,
  doubleHop,
  hop,
  imaginaryHop,
  operationCount,
  selectedCount,
  selectedOrbital,
  skipTimes,
  squaredHop,
  weightedHop,
} from "./term.ts";
export { findEigenvalues, twistedVectors } from "./tridiagonal.ts";
