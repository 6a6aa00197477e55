/**
 * The late times of the Lindblad equation, by (54b). Only a few slow modes of L are left then, but their rates may be
 * far below the rounding of L. So L is projected on the space of those modes, G = Vᵀ L V, and exp(G t) is found with
 * 32 digits. An error δ in V changes the rates only at the order δ², so V itself needs no more than the usual 16.
 */
import { CompensatedSum } from "../../../linalg/compensated.ts";
import {
  afterShortTime,
  type PreciseMatrix,
  preciseMatrix,
  preciseProduct,
  roundedImage,
  shortExponential,
} from "../../../linalg/precise_matrix.ts";
import type { SymmetricMatrix } from "../../../linalg/symmetric.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { invalid, rough } from "../../../support/errors.ts";
import { dot } from "../../../support/sparse.ts";
import { conservedDrift, unsteadiness } from "./checks.ts";
import { type Lindbladian, preciseRow } from "./lindbladian.ts";

/** The basis holds each vector that it is made from to within this δ. */
const HELD_WITHIN = 1e-13;
/** A vector smaller than this has nothing left but rounding. */
const NEGLIGIBLE = 1e-17;
/** The latest γt at which the error of the rates does not show, and the latest |L| t at which that of 32 digits does not. */
const LATEST_DECAY = 1e20;
const LATEST_TURN = 1e24;
/** The drift of what the equation conserves measures the error of the rates. This much is allowed. */
const MOST_DRIFT = 1e-7;
/** A state this near to a steady one stays so, since the evolution brings no two states further apart. */
const STEADY_WITHIN = 1e-11;
/** Where rounding keeps it from coming nearer, this will do. */
const NEARLY_STEADY_WITHIN = 3e-8;

/** The variables in which ρ is written. */
export interface Variables {
  /** The real part of ρ alone, and its imaginary part. */
  parts(x: Float64Array): Float64Array[];
  /** L is given by xᵀ L y = embed(x)ᵀ matrix embed(y). */
  matrix: SymmetricMatrix;
  embed(x: Float64Array): Float64Array;
  /** The same ρ in the variables of the lindbladian. */
  toSites(x: Float64Array): Float64Array;
}

function subtractMultiple(from: Float64Array, unit: Float64Array): void {
  const overlap = dot(from, unit);
  for (let k = 0; k < from.length; k++) from[k] -= overlap * unit[k];
}

/** Orthonormal vectors that span some others, by Gram and Schmidt, the longest first. The others are overwritten. */
function orthonormalBasis(vectors: Float64Array[], expected: number): Float64Array[] {
  const basis: Float64Array[] = [];
  while (basis.length < vectors[0].length) {
    checkpoint();
    const lengths = vectors.map((vector) => Math.sqrt(dot(vector, vector)));
    const longest = lengths.reduce((best, length, k) => length > lengths[best] ? k : best, 0);
    if (lengths[longest] < (basis.length < expected ? NEGLIGIBLE : HELD_WITHIN)) break;
    const unit = vectors[longest].slice();
    // What is left of a vector is short beside its rounding, so it is made orthogonal again.
    for (let pass = 0; pass < 2; pass++) for (const other of basis) subtractMultiple(unit, other);
    const length = Math.sqrt(dot(unit, unit));
    vectors[longest].fill(0);
    if (length < NEGLIGIBLE) continue;
    basis.push(unit.map((value) => value / length));
    for (const vector of vectors) subtractMultiple(vector, basis.at(-1)!);
  }
  return basis;
}

/**
 * The columns of V. The left eigenvectors of L are the right ones with their imaginary parts negated. V must span both,
 * so it has the real parts and the imaginary parts as separate columns.
 */
function basisOf({ matrix }: Lindbladian, variables: Variables, spanning: Float64Array[]): Float64Array[] {
  const undamped = matrix.diagonal.filter((rate) => rate === 0).length;
  const parts = spanning.map((x) => variables.parts(x));
  return [0, 1].flatMap((k) => orthonormalBasis(parts.map((both) => both[k]), undamped));
}

/** V c */
function expanded(basis: Float64Array[], coefficients: Float64Array): Float64Array {
  const x = new Float64Array(basis[0].length);
  basis.forEach((column, j) => {
    for (let k = 0; k < x.length; k++) x[k] += coefficients[j] * column[k];
  });
  return x;
}

/** G = Vᵀ L V */
function projected(variables: Variables, basis: Float64Array[]): PreciseMatrix {
  const columns = basis.map((column) => variables.embed(column));
  const images = columns.map((x) => {
    const sums = Array.from(x, (_, row) => preciseRow(variables.matrix, x, row));
    return { high: x.map((_, row) => sums[row].value), low: x.map((_, row) => sums[row].remainder) };
  });
  return preciseMatrix(basis.length, (i, j) => {
    const x = columns[i];
    const { high, low } = images[j];
    const sum = new CompensatedSum();
    for (let k = 0; k < x.length; k++) if (x[k] !== 0) sum.add(x[k], high[k]).addSmall(x[k] * low[k]);
    return sum;
  });
}

/** ρ at a time when its fast modes are gone, and vectors that span the slow ones. */
export interface Settled {
  time: number;
  state: Float64Array;
  spanning: Float64Array[];
}

/**
 * ρ at some later times, which rise. exp(G h) is squared over and over, and each time takes the powers that its binary
 * digits name.
 */
export function lateStates(
  lindbladian: Lindbladian,
  variables: Variables,
  settled: Settled,
  later: number[],
  dephasing: number,
): Float64Array[] {
  const times = later.map((time) => time - settled.time);
  const basis = basisOf(lindbladian, variables, settled.spanning);
  const stateOf = (coefficients: Float64Array): Float64Array => variables.toSites(expanded(basis, coefficients));
  const start = Float64Array.from(basis, (column) => dot(column, settled.state));
  const latest = Math.min(LATEST_DECAY / dephasing, LATEST_TURN / (lindbladian.frequency + lindbladian.damping));
  const distanceFromSteady = unsteadiness(lindbladian);
  const reduced = projected(variables, basis);
  let { step: span, power } = shortExponential(reduced, settled.time);
  const coefficients = times.map((time) => afterShortTime(reduced, start, time % span));
  for (; span <= times.at(-1)!; span *= 2, power = preciseProduct(power, power)) {
    const now = roundedImage(power, start);
    const state = span >= settled.time ? stateOf(now) : null;
    const isTooLate = span > latest || (state !== null && conservedDrift(lindbladian, state) > MOST_DRIFT);
    if (state && distanceFromSteady(state) <= (isTooLate ? NEARLY_STEADY_WITHIN : STEADY_WITHIN)) {
      return times.map((time, t) => time >= span ? state : stateOf(coefficients[t]));
    }
    if (isTooLate) {
      const reason = "the bath has not yet relaxed the system by then, and rounding hides any slower change";
      throw invalid(
        "times",
        `at most about ${rough(settled.time + span / 2)} for this realisation: ${reason}`,
        later.at(-1),
      );
    }
    times.forEach((time, t) => {
      if (Math.floor(time / span) % 2 === 1) coefficients[t] = roundedImage(power, coefficients[t]);
    });
  }
  return coefficients.map(stateOf);
}
