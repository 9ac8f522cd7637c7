// How uncertain a camera or a move may be unless the user says, and the measures that they are judged by.
import type { Matrix } from '../numeric/dense.js'
import { inUnits } from '../solve/doubt.js'
import { varianceOfPart, worstDeviation } from '../solve/uncertainty.js'

/** The noise of a measured pixel, where the residuals are too few to show it. */
export const PIXEL_NOISE = 1

/** The default limit of a result in pixels. */
export const MOST_PIXELS = 5

/** A satellite's pointing is seldom off by more pixels, so a larger change needs a control point to spare. */
export const MOST_UNCHECKED = 200

export const inPixels = (amount: number): string => `${inUnits(amount)} px`

/** The default limit of a move, as a share of the radius of what it moves. A turn of 2° comes to that. */
export const MOST_OF_RADIUS = 1 / 30

/** The uncertainty of a move anywhere within `radius` of a pivot, by the cofactors of a turn, a shift and perhaps a growth about it. */
export const uncertaintyOfMove = (cofactors: Matrix, noise: number, radius: number): number =>
  worstDeviation(noise, [
    varianceOfPart(cofactors, 3) + radius * radius * (varianceOfPart(cofactors, 0) + varianceOfPart(cofactors, 6, 1)),
  ])
