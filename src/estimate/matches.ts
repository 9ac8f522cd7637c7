// What the estimates from matches between two views have in common.
import type { Vec2 } from '../algebra/Vec2.js'
import type { Matrix } from '../numeric/dense.js'
import { cofactorsOfRows } from '../numeric/leastSquares.js'
import { type Check, passed, refuse, tooFew } from '../solve/errors.js'
import { varianceAlong } from '../solve/uncertainty.js'

/** There must be as many of each, and at least the `least` that it takes to find `what`. */
export const checkMatches = (what: string, least: number, first: readonly Vec2[], second: readonly Vec2[]): Check => {
  if (first.length !== second.length)
    return refuse('invalid', `there are ${first.length} points, but ${second.length} partners`)
  const index = first.findIndex((a, i) => !Number.isFinite(a[0] + a[1] + second[i]![0] + second[i]![1]))
  if (index !== -1) return refuse('invalid', `match ${index} has a number that is not finite`)
  return first.length < least ? tooFew(what, least, 'matches', first.length) : passed
}

/** So many inliers steer a search as well as all would. */
export const MOST_IN_SEARCH = 400

/** A column that differs by less from a sum of others does so by rounding. */
export const LEAST_SHARE = 1e-9

/** Luck hardly ever brings more wrong matches into line with each other. */
export const MOST_LUCKY = 3

/**
 * The inliers that others bear out. One that settles some direction nearly alone, with a `leverage` above this, fits
 * whether it is right or wrong. So where some matches are wrong, a result must not rest on it.
 */
export const borneOut = (
  inliers: readonly number[],
  rowsOf: (index: number) => Matrix,
  leverage: number,
): readonly number[] => {
  const kept = inliers.map((index) => ({ index, rows: rowsOf(index) }))
  while (kept.length > inliers.length - MOST_LUCKY) {
    const cofactors = cofactorsOfRows(
      kept.flatMap(({ rows }) => rows),
      LEAST_SHARE,
    )
    if (!cofactors) break
    const leverages = kept.map(({ rows }) => varianceAlong(cofactors, rows))
    const most = leverages.reduce((a, b) => Math.max(a, b))
    // Among few matches, each has much leverage.
    if (!(most > Math.max(leverage, (4 * cofactors.length) / inliers.length))) break
    kept.splice(leverages.indexOf(most), 1)
  }
  return kept.map(({ index }) => index)
}
