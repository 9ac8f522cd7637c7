// How two satellite images stand to each other.
import * as O from 'fp-ts/lib/Option.js'
import { toDegrees } from '../algebra/Scalar.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { borderOf, hasKnownEdges, outerEdges } from '../camera/border.js'
import { modelOf } from '../camera/modelOf.js'
import { heightRange, isGeodetic, type Rpc } from '../camera/Rpc.js'
import { areaOf, intersectionOf, type Polygon } from './polygons.js'

export interface Overlap {
  /** How much of each footprint the other covers. */
  readonly shares: readonly [ofFirst: number, ofSecond: number]
  /** Between the two lines of sight to a place that both see. NaN if there is none. */
  readonly degrees: number
}

/** A share below this is rounding. */
const NONE = 1e-6

/** The fitted pixels of an RPC with no size end at centres, and may be counted from 1. Its image starts at the corner. */
const withImage = (rpc: Rpc): Rpc => {
  const [, [right, bottom]] = outerEdges(rpc)
  return !rpc.size && hasKnownEdges(rpc) ? { ...rpc, size: [Math.ceil(right) + 1, Math.ceil(bottom) + 1] } : rpc
}

/**
 * Intersects the footprints in the middle of the heights that both were fitted for. Undefined if one has no footprint, or
 * only one lies on the Earth.
 */
export const overlapOf = (a: Rpc, b: Rpc): Overlap | undefined => {
  if (isGeodetic(a) !== isGeodetic(b)) return undefined
  const [[lowA, highA], [lowB, highB], [east, north]] = [heightRange(a), heightRange(b), a.groundOffset]
  const height = (Math.max(lowA, lowB) + Math.min(highA, highB)) / 2
  const outlineOf = (rpc: Rpc): Polygon => {
    const model = modelOf(rpc)
    return borderOf(withImage(rpc), 8).flatMap((pixel): Vec2[] => {
      const place = model.localize(pixel, height)
      if (!place) return []
      // Longitudes are counted the short way from the first scene, which may lie on the antimeridian.
      const turns = isGeodetic(rpc) ? Math.round((rpc.groundOffset[0] - east) / 360) : 0
      const own = isGeodetic(rpc) ? Math.round((place[0] - rpc.groundOffset[0]) / 360) : 0
      return [[place[0] - east - 360 * (turns + own), place[1] - north]]
    })
  }
  const [first, second] = [outlineOf(a), outlineOf(b)]
  const [areaA, areaB] = [areaOf(first), areaOf(second)]
  if (areaA === 0 || areaB === 0) return undefined
  const { area, centre } = intersectionOf(first, second)
  if (area < NONE * Math.min(areaA, areaB)) return { shares: [0, 0], degrees: NaN }
  const [one, other] = [a, b].map(modelOf).map((model) => {
    const pixel = model.project([east + centre[0], north + centre[1], height])
    return pixel && model.sight(pixel)
  })
  const angle = one && other && O.toUndefined(Vec3.angleBetween(one.direction, other.direction))
  return { shares: [area / areaA, area / areaB], degrees: toDegrees(angle ?? NaN) }
}
