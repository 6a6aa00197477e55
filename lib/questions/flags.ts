/** What can happen to one realisation, as the bits of one number. Stored runs hold them. */
export const FLAG = { degenerate: 1, fellBack: 2, symmetric: 4, degenerateLevels: 8 } as const;

/** The second byte holds how far the couplings may be off, as the power of ten above that plus 128; 0 for not at all. */
const DRIFT_SHIFT = 8;
const DRIFT_BIAS = 128;

/** How many bits the flags take. A stored frame has its own use for those above. */
export const FLAG_BITS = DRIFT_SHIFT + 8;

export function driftFlag(drift: number): number {
  return drift > 1e-100 ? (Math.ceil(Math.log10(drift)) + DRIFT_BIAS) << DRIFT_SHIFT : 0;
}

export function driftOf(flags: number): number {
  return flags >> DRIFT_SHIFT === 0 ? 0 : Number(`1e${(flags >> DRIFT_SHIFT) - DRIFT_BIAS}`);
}

/** The flags of a realisation from those of two parts of it. */
export function joinFlags(a: number, b: number): number {
  return (a | b) % 2 ** DRIFT_SHIFT | Math.max(a >> DRIFT_SHIFT, b >> DRIFT_SHIFT) << DRIFT_SHIFT;
}
