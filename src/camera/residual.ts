import * as Vec2 from '../algebra/Vec2.js'

/** The typical length of some gaps between pixels. NaN if there are none. */
export const rootMeanSquare = (gaps: readonly Vec2.Vec2[]): number =>
  Math.sqrt(gaps.reduce((sum, gap) => sum + Vec2.lengthSquared(gap), 0) / gaps.length)
