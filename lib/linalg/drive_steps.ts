/** The steps in which i dψ/dt = (H + A cos ωt D) ψ is integrated. */

/** A and ω. */
export interface Drive {
  amplitude: number;
  frequency: number;
}

/** The most that the state and the drive may turn in one step, in radians. Longer steps round more. */
const STATE_TURN = 2;
const DRIVE_TURN = 0.5;
/** The most terms in the Taylor series of one step. */
export const MOST_TERMS = 64;

/** The steps in one period, where the energies lie within `halfWidth` of their centre at all times. */
export function stepsPerPeriod(halfWidth: number, { frequency }: Drive): number {
  return 2 * Math.PI * Math.max(halfWidth / frequency / STATE_TURN, 1 / DRIVE_TURN);
}

/**
 * The nodes in half a period. The trapezoid rule is exact for the harmonics under twice their number, and those of the
 * couplings (50) die out once they pass twice the width of the levels.
 */
export function nodesFor(width: number, { amplitude, frequency }: Drive): number {
  const harmonics = width * (1 + Math.abs(amplitude)) / frequency;
  return 1 + Math.ceil(harmonics + 4 * Math.cbrt(harmonics) + 1.5);
}
