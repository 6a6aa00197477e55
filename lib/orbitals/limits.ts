/** The sizes at which one way to find the orbitals gives way to another. */
import { InputError } from "../support/errors.ts";

/** Up to this many sites the dense solver is the faster. */
export const ALWAYS_DENSE = 256;
/** Up to this many it takes the lattices that patches cannot. */
export const DENSE_LIMIT = 4096;
/** With more neighbours to a site than this, a patch is about as large as those. */
export const MOST_NEIGHBOURS = 24;
/** With more entries than this in a row of U(T), its bands are too wide for patches to pay. */
export const MOST_ENTRIES = 120;
export function widthError(sites: number): InputError {
  return new InputError(
    "size",
    `size must be at most ${DENSE_LIMIT} sites when the orbitals are too wide for local patches, as they are here; ` +
      `got ${sites} sites. A larger lattice is solved in small patches, and each orbital must fit inside one. ` +
      "Weak disorder makes orbitals wide. So do long hops, a site with very many bonds, a slow drive, and fields that " +
      'repeat, however strong. Use a smaller size, or method "cluster", which needs no orbitals.',
  );
}

/** Past this many bytes, the motion of the Floquet modes is found in batches if it can be. */
export const MOST_MOTION_BYTES = 8e7;
