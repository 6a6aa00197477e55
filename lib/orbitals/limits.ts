/** The sizes at which one way to find the orbitals gives way to another. */

/** Up to this many sites the dense solver is the faster. */
export const ALWAYS_DENSE = 256;
/** Up to this many it takes the lattices that patches cannot. */
export const DENSE_LIMIT = 4096;
/** With more neighbours to a site than this, a patch is about as large as those. */
export const MOST_NEIGHBOURS = 24;
/** With more entries than this in a row of U(T), its bands are too wide for patches to pay. */
export const MOST_ENTRIES = 120;
