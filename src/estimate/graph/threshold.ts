// By how many standard deviations a link may contradict the others, unless the user says.
import * as Scalar from '../../algebra/Scalar.js'

/** Real links have long tails, and a false one is off by far more. */
export const THRESHOLD = 10

/**
 * The threshold in a graph that has shown a fault, given its noise over what its covariances say. Covariances are often
 * far too large, and would hide false links. But the tails do not shrink with the rest, so it falls later than it rises.
 */
export const thresholdFor = (noise: number): number => THRESHOLD * Math.max(noise, Scalar.clamp(0.01, 1)(5 * noise))

/**
 * The contradiction that shows a fault in a fit of all links with this cost. Under covariances that are far too large, a
 * false link stays within the threshold, but makes most of the cost. Up to 3, it is what its covariance leads one to expect.
 */
export const alarmFor = (cost: number): number => Scalar.clamp(3, THRESHOLD)(Math.sqrt(cost / 2))
