/** What both an algorithm and its price depend on. */

/** A length, rounded up to the four lanes of the kernel. */
export function padded(dimension: number): number {
  return 4 * Math.ceil(dimension / 4);
}

/** The number of modes in the first of the two halves of the series (36). */
export function cutOf(modes: number): number {
  return modes >> 1;
}

/** Whatever oscillates decays at least at γ / 2, unless it only exchanges spins. So by this γt it is gone. */
export const FAST_MODES_GONE = 80;
/** The passes that leave only the slow modes of a bath. */
export const PASSES = 8;

/** The series (54) is made for a line of frequencies. With this radius it also holds as far off it as the bath goes. */
export const radiusFor = (frequency: number, damping: number): number => 1.05 * frequency + 4 * damping + 1e-100;
