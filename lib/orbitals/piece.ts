/** The eigenproblem within one support: of a Hamiltonian, or of U(T), whose "energies" are the angles ε T. */
import type { Eigensystem } from "../linalg/eigen.ts";
import type { Supports } from "../linalg/supports.ts";
import { rayleighQuotient, shiftedRow, sparseEigensystem, type SymmetricMatrix } from "../linalg/symmetric.ts";
import type { Arena } from "../support/arena.ts";
import type { Unitary } from "./period.ts";
import { refine } from "./refine.ts";

export type OneParticleOperator = SymmetricMatrix | Unitary;

/** How the search has gone so far. */
export interface Attempt {
  round: number;
  /** How often close levels have kept some orbitals from being found. */
  retries: number;
  /** The gap under which levels count as degenerate, so that an orbital may be any mixture of them. */
  slack: number;
}

export interface Piece {
  /** The places of the sites that have a neighbour outside the support. */
  rim: number[];
  /** Vectors that are near the orbitals which lie well inside it. */
  seeds(): Eigensystem;
  /** As `refine` does. */
  refine(x: Float64Array, estimate: number): number | null;
}

/** Each round turns α by this, since two angles that one α maps to the same value are parted by any other. */
const TURN = 0.37;
/** The residual under U(T) that tells such a mixture from a mode. */
const MOST_RESIDUAL = 1e-12;
/** Angles are counted from here less 2π, where no regular potential puts its levels. */
const SEAM = 3.3;

/** Im(exp(i α) U), which is real and symmetric, and has the modes of U with the eigenvalues sin(α - θ). */
function turned({ real, imaginary }: Unitary, alpha: number): SymmetricMatrix {
  const cos = Math.cos(alpha);
  const sin = Math.sin(alpha);
  const mixed = (re: Float64Array, im: Float64Array): Float64Array => {
    const both = new Float64Array(re.length);
    for (let k = 0; k < re.length; k++) both[k] = sin * re[k] + cos * im[k];
    return both;
  };
  const bonds = { ...real.bonds, value: mixed(real.bonds.value, imaginary.bonds.value) };
  return { diagonal: mixed(real.diagonal, imaginary.diagonal), bonds };
}

function angleOf({ real, imaginary }: Unitary, x: Float64Array): number {
  const angle = Math.atan2(-rayleighQuotient(imaginary, x, 0), rayleighQuotient(real, x, 0));
  return angle < SEAM - 2 * Math.PI ? angle + 2 * Math.PI : angle;
}

function refineMode(
  unitary: Unitary,
  x: Float64Array,
  { round, retries, slack }: Attempt,
  arena: Arena,
): number | null {
  const offset = TURN * (round % 3);
  if (refine(turned(unitary, angleOf(unitary, x) + offset), x, Math.sin(offset), retries, slack, arena) === null) {
    return null;
  }
  const angle = angleOf(unitary, x);
  const most = Math.max(MOST_RESIDUAL, retries > 0 ? slack : 0);
  const isMode = [unitary.real, unitary.imaginary].every((part, k) => {
    const value = k === 0 ? Math.cos(angle) : -Math.sin(angle);
    return x.every((_, i) => Math.abs(shiftedRow(part, value, x, i)) <= most);
  });
  return isMode ? angle : null;
}

/** In the support last made. */
export function pieceOf(operator: OneParticleOperator, supports: Supports, attempt: Attempt): Piece {
  if ("diagonal" in operator) {
    const { matrix, rim } = supports.restrict(operator);
    return {
      rim,
      seeds: () => sparseEigensystem(matrix, { isRough: true }),
      refine: (x, estimate) => refine(matrix, x, estimate, attempt.retries, attempt.slack, supports.arena),
    };
  }
  const { matrix: real, rim } = supports.restrict(operator.real);
  const unitary = { real, imaginary: supports.restrict(operator.imaginary).matrix };
  return {
    rim,
    seeds: () => sparseEigensystem(turned(unitary, TURN * attempt.round)),
    refine: (x) => refineMode(unitary, x, attempt, supports.arena),
  };
}
