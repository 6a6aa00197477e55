/**
 * Every constant of the truncation, with what it bounds. The numbers in brackets are equations of `docs/explanation/derivation.md`.
 * They rest on estimates, and `deno task bench:accuracy` calibrates them: run it after any change here.
 *
 * The kernel is compiled from this file too, so it holds only plain numbers; `deno task build` follows a change.
 */

// What is stored

/**
 * Amplitudes φ_l(i) below this are not stored. It does not follow the tolerance, so ε and J, and with them the phases
 * at any time, are the same at every tolerance.
 */
export const AMPLITUDE_FLOOR: number = 1e-15;
/** J t is ignored below this share of the tolerance. With a long range there are very many such. */
export const NEGLIGIBLE_ANGLE: number = 1e-4;
/** So are products of amplitudes, and reaches, below this one. */
export const NEGLIGIBLE: number = 1e-3;
/** In the density, a pair's part on one site is ignored below this share of an orbital's budget. */
export const WEIGHT_FLOOR: number = 3e-3;

// How large a term can be

/** The mean of |d_p - 1|² at a stop of a path, once it has dephased (23). */
export const MEAN_SQUARE_STOP: number = 2;
/** No |<η†_l η_m>|² is larger (23). */
export const MOST_SQUARE_REACH: number = 0.25;
/** Two occupations a reach M apart pass an influence of this many times M² on (24). */
export const INFLUENCE_PER_SQUARE_REACH: number = 4;
/** The influence adds all its ways up, and they have both signs. A term is taken to change by this share of it (24a). */
export const DEPHASING_PER_INFLUENCE: number = 0.08;
/** No term of a covariance is larger than this many times its two weights and its influence. It ends the search. */
export const MOST_TERM_PER_INFLUENCE: number = 8;

// How the tolerance is shared among the terms

/** Two orbitals are of one kind if the logarithms of their weights off the peak fall in one bin of 1 over this (25). */
export const KINDS_PER_E_FOLD: number = 50;
/** With fewer kinds of orbital than this, errors begin to add up instead of cancelling (25). */
export const LEAST_SAFE_VARIETY: number = 30;
/** Sites that hop to more neighbours than the first number tighten every share, and no further past the second (25). */
export const USUAL_NEIGHBOURS: number = 4;
export const MOST_COUNTED_NEIGHBOURS: number = 100;
/** The most that any lattice tightens every share (25). */
export const MOST_CAUTION: number = 300;
/** No pair of orbitals may add more than the tolerance over this to the error of the density, over all sites (26). */
export const PAIRS_PER_TOLERANCE: number = 5;
/** A pair that is computed errs by about this share of its allowance (26). */
export const COMPUTED_PAIR_ERROR: number = 0.3;
/** The pairs of the superposition are cheap, so they are left out only under the tolerance over this. */
export const SUPERPOSITION_PAIRS: number = 100;
/** An early time lines errors up even on a random lattice, so no more than this many count as independent (27). */
export const MOST_INDEPENDENT: number = 49;
/** The estimated error that the orbitals of a chain may add to a covariance, in tolerances (27). */
export const CHAIN_SHARE: number = 3.2;
/** The same past 1D, where several orbitals share each site. */
export const LATTICE_SHARE: number = 1.3;
/** Each list of terms counts as this much longer, which gives short and long lists nearly one allowance (28). */
export const LEAST_TERM_COUNT: number = 300;
/** Terms under the budget of their pair over this are not even listed (28). */
export const UNLISTED_BELOW: number = 300;
/** Under `timeAverage`, a term is left out once its average is under the budget of its pair over this (58). */
export const AVERAGED_OUT_BELOW: number = 10;
/** A hop that is subtracted in (19) serves many terms, so it gets the budget of its orbital over this. */
export const SHARED_HOP_USES: number = 150;

// What one term may leave out

/** The share of a term's allowance that the orbitals which one leg leaves out may take (29). */
export const DEPHASING_SHARE: number = 0.5;
/** Before an orbital has dephased, the errors that it brings to many terms have one sign, and count this much (30). */
export const COHERENCE: number = 4;
/** An entry of G is dropped if its estimated effect is under this many allowances, over the number of orbitals (30). */
export const ENTRY_SHARE: number = 8;
/** An entry that the elimination would create must pass this many times that. */
export const FILL_FACTOR: number = 0.25;
/** An orbital is not folded in once it has dephased by this angle, however little that would change (29b). */
export const MOST_FOLDED_ANGLE: number = 0.3;

// Rounding

/** The rounding error of an amplitude in f32, relative to its size, when the least pivot is 1 (31). */
export const SINGLE_ROUNDING: number = 3e-7;
/** The same in f64. */
export const DOUBLE_ROUNDING: number = 6e-16;
/** A term is tried in f32 if it would meet its allowance even with a pivot of 1 over this. */
export const SINGLE_MARGIN: number = 4;
/** No allowance is taken to be smaller than this, which f64 cannot improve on. */
export const LEAST_ALLOWANCE: number = 1e-13;
/** The step λ of the weighted hop is this times √(allowance / size), since the errors of all have one sign (12). */
export const STEP_SHARE: number = 0.12;
/** The largest such step. */
export const MOST_STEP: number = 0.1;

/** In a bath (52), a rate times the time, or a decayed coherence, is left out under this share of the tolerance. */
export const BATH_SHARE = 1e-4;
