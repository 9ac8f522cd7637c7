import * as O from 'fp-ts/lib/Option.js'
import type { PointIn } from '../../algebra/names.js'
import { lerp } from '../../algebra/Scalar.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { rootBetween } from '../../numeric/bracketing.js'
import { ifFinite } from '../finite.js'
import type { Rpc } from '../types.js'
import { heightRange, rpcModel } from './model.js'

/** The ground's height in metres above the WGS 84 ellipsoid, or NaN where it is not known. */
export type HeightAt = (longitude: number, latitude: number) => number

/** How far the ground may lie outside the camera's range of heights, as multiples of that range. */
const DOUBLINGS = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512]

/**
 * Where a pixel's line of sight is at each height from `top` to `bottom`, which are the nodes 0 and 3, to a small part of a pixel: the cubic through four of
 * its places. It is quicker by far than localizing. None if the line is too bent for that, or has a gap.
 */
const sketchOf = (rpc: Rpc, placeAt: (height: number) => Vec3 | undefined, top: number, bottom: number) => {
  const [a, b, c, d, check] = [0, 1, 2, 3, 0.4].map((node) => placeAt(lerp(top, bottom, node / 3)))
  if (!a || !b || !c || !d || !check) return undefined
  const [east, north] = ([0, 1] as const).map((i) => {
    const [first, second, third] = [b[i] - a[i], (c[i] - 2 * b[i] + a[i]) / 2, (d[i] - 3 * (c[i] - b[i]) - a[i]) / 6]
    return (node: number): number => a[i] + node * (first + (node - 1) * (second + (node - 2) * third))
  }) as [(node: number) => number, (node: number) => number]
  const miss = Math.hypot((east(0.4) - check[0]) / rpc.groundScale[0], (north(0.4) - check[1]) / rpc.groundScale[1])
  return miss < 1e-7 ? { east, north } : undefined
}

/**
 * The first point of the terrain that a pixel sees, as `[longitude, latitude, height]`. The line of sight is followed
 * down through the camera's range of heights in `steps` steps (1 to 65,536), so a ridge thinner than a step can be
 * missed. For a grid of heights, `Terrain.localize` misses none and is quicker. None if it meets no ground, or meets it where the terrain is not known.
 */
export const localizeOnTerrain =
  <World extends string = string>(rpc: Rpc<World>, terrain: HeightAt, steps = 256) =>
  (pixel: Vec2): O.Option<PointIn<World>> => {
    const { localize } = rpcModel(rpc)
    // Such a pixel would fail at every height, and failing takes all of Newton's steps.
    if (!localize(pixel, rpc.groundOffset[2])) return O.none
    const clearance = (height: number): number => {
      const point = localize(pixel, height)
      return point ? height - terrain(point[0], point[1]) : NaN
    }
    const count = Math.min(Math.max(Math.ceil(steps), 1), 65536) || 1
    const [low, high] = heightRange(rpc)
    const margins = DOUBLINGS.map((times) => (high - low) * times)
    const top = [high, ...margins.map((margin) => high + margin)].find((height) => !(clearance(height) <= 0))
    if (top === undefined) return O.none
    const heightOf = (step: number): number =>
      step <= count ? lerp(top, low, step / count) : low - margins[step - count - 1]!
    const sketch = sketchOf(rpc, (height) => localize(pixel, height), top, low)
    const mayHit = (step: number): boolean =>
      !sketch ||
      step > count ||
      heightOf(step) <= terrain(sketch.east((3 * step) / count), sketch.north((3 * step) / count))
    const last = count + margins.length
    let step = 1
    while (step <= last && !(mayHit(step) && clearance(heightOf(step)) <= 0)) step++
    if (step > last) return O.none
    while (clearance(heightOf(step - 1)) <= 0) step--
    return ifFinite(localize(pixel, rootBetween(clearance, heightOf(step - 1), heightOf(step))))
  }
