import * as O from 'fp-ts/lib/Option.js'
import { lerp } from '../../algebra/Scalar.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { ifFinite } from '../finite.js'
import type { Rpc } from '../types.js'
import { heightRange, rpcModel } from './model.js'

/** The ground's height in metres above the WGS 84 ellipsoid, or NaN where it is not known. */
export type Terrain = (longitude: number, latitude: number) => number

/** How far the ground may lie outside the camera's range of heights, as doublings of that range. */
const DOUBLINGS = 10

/** The heights to try, from the top down: evenly through the range, and ever farther apart outside it. */
const trialHeights = ([low, high]: Vec2, steps: number, isAbove: (height: number) => boolean): readonly number[] => {
  const margins = Array.from({ length: DOUBLINGS }, (_, i) => (high - low) * 2 ** i)
  const top = [high, ...margins.map((margin) => high + margin)].find(isAbove) ?? high
  return [
    ...Array.from({ length: steps + 1 }, (_, i) => lerp(top, low, i / steps)),
    ...margins.map((margin) => low - margin),
  ]
}

/** The height at which the clearance runs out, by bisection, which a cliff does not upset. NaN in a gap of the terrain. */
const contactHeight = (clearance: (height: number) => number, above: number, below: number): number => {
  for (let halvings = 0; halvings < 52; halvings++) {
    const middle = (above + below) / 2
    const left = clearance(middle)
    if (Number.isNaN(left)) return NaN
    if (left > 0) above = middle
    else below = middle
  }
  return below
}

/**
 * The first point of the terrain that a pixel sees, as `[longitude, latitude, height]`. The line of sight is followed
 * down through the camera's range of heights in `steps` steps (1 to 65,536), so a ridge thinner than a step can be
 * missed. None if it meets no ground, or meets it where the terrain is not known.
 */
export const localizeOnTerrain =
  (rpc: Rpc, terrain: Terrain, steps = 256) =>
  (pixel: Vec2): O.Option<Vec3> => {
    const { localize } = rpcModel(rpc)
    // Such a pixel would fail at every height, and failing takes all of Newton's steps.
    if (!localize(pixel, rpc.groundOffset[2])) return O.none
    const clearance = (height: number): number => {
      const point = localize(pixel, height)
      return point ? height - terrain(point[0], point[1]) : NaN
    }
    const count = Math.min(Math.max(Math.ceil(steps), 1), 65536)
    const heights = trialHeights(heightRange(rpc), count, (height) => !(clearance(height) <= 0))
    const hit = heights.findIndex((height) => clearance(height) <= 0)
    return hit > 0 ? ifFinite(localize(pixel, contactHeight(clearance, heights[hit - 1]!, heights[hit]!))) : O.none
  }
