// From the errors of a fit to its noise, and to the threshold of a robust loss.

/** The median length of a pair of normal errors, in their deviations. */
export const MEDIAN_LENGTH = 1.1774
/** No feature is found so well, so smaller errors are those of made-up data. */
export const LEAST_NOISE = 0.02
/** Of normal errors, 1 in 450 lies beyond so many deviations. */
export const REACH = 3.5
