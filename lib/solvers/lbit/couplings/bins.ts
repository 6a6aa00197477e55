/** The bins in which the couplings are counted. */

/** Histograms have bins of width 1 in the natural logarithm, between these ends. The last also takes all above. */
export const LOG_LEAST = -60;
export const LOG_MOST = 10;
/** The longest distance at which J is averaged. */
export const MOST_DISTANCE = 24;
