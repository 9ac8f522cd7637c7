/**
 * The ground as a grid of heights, and where cameras see it. A place is `[longitude, latitude, height]`, and the world of a
 * camera with a pose is Earth-centred metres. On a terrain that `isLocal`, both are simply x, y and z.
 * @example
 * // A wall 10 high, seen from the west by a camera that looks down at 45°.
 * const made = Terrain.make({ size: [4, 2], origin: [0, -1], spacing: [1, 2], isLocal: true, heights: [0, 10, 0, 0, 0, 10, 0, 0] })
 * const cameraToWorld = O.toUndefined(Rigid.lookAt([-8, 0, 10.5], [2.5, 0, 0], [0, 0, 1], 'opencv'))
 * const camera = Pinhole.make({ size: [3, 3], focal: 3, cameraToWorld })
 * assert.ok(E.isRight(made))
 * assert.ok(O.exists((seen: Vec3.Vec3) => seen[0] < 1)(Terrain.localize(camera, made.right)([1, 1])))
 * assert.ok(!Terrain.isVisible(camera, made.right)([2.5, 0, 0]))
 * @module
 */
import type * as E from 'fp-ts/lib/Either.js'
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { ifFinite } from './finite.js'
import { toEcef } from './Geodetic.js'
import { outerEdges } from './border.js'
import { modelOf } from './modelOf.js'
import { equalRecords } from './record.js'
import { heightAtPosition, placeIn, positionIn } from './terrain/grid.js'
import { make } from './terrain/make.js'
import { groundSeenBy } from './terrain/sighting.js'
import type { Terrain } from './terrain/types.js'
import type { Camera } from './types.js'

export { make, type Parts } from './terrain/make.js'
export type * from './terrain/types.js'

/** The height of the ground at a place, whose own height is not looked at. None in a void, and off the grid. */
export const heightAt = (terrain: Terrain): ((place: Vec2 | Vec3.Vec3) => O.Option<number>) => {
  const positionOf = positionIn(terrain)
  return (place) => O.fromPredicate<number>(Number.isFinite)(heightAtPosition(terrain, ...positionOf(place)))
}

/**
 * The first ground that a pixel sees, so a ridge or a building hides what is behind it. None if the line of sight meets
 * none, or meets it in a void or off the grid. It may pass over those on its way.
 */
export const localize = (camera: Camera, terrain: Terrain): ((pixel: Vec2) => O.Option<Vec3.Vec3>) => {
  const groundOf = groundSeenBy(camera, terrain)
  return (pixel) => ifFinite(groundOf(pixel))
}

/** Whether a place is in the image, with no ground before it. One that is up to `margin` behind or below the ground counts. */
export const isVisible = (camera: Camera, terrain: Terrain, margin = 0.01): ((place: Vec3.Vec3) => boolean) => {
  const [{ project, sight }, groundOf, floorAt] = [modelOf(camera), groundSeenBy(camera, terrain), heightAt(terrain)]
  const [[left, top], [right, bottom]] = outerEdges(camera)
  const inWorld = (place: Vec3.Vec3): Vec3.Vec3 => (terrain.isLocal ? place : toEcef(place))
  return (place) => {
    const pixel = project(camera.kind === 'rpc' ? place : inWorld(place))
    if (!pixel || !(pixel[0] >= left && pixel[0] <= right && pixel[1] >= top && pixel[1] <= bottom)) return false
    if (O.exists((floor: number) => place[2] < floor - margin)(floorAt(place))) return false
    const [ground, direction] = [groundOf(pixel), sight(pixel)?.direction]
    return (
      !ground ||
      !direction ||
      Vec3.dot(Vec3.subtract(inWorld(place), inWorld(ground)), direction) <= margin * Vec3.length(direction)
    )
  }
}

/** Over this many degrees, about 100 m, a geoid is a plane to within a millimetre. */
const GEOID_STEP = 1e-3

/**
 * The terrain whose heights were above sea level, with them above the ellipsoid. The geoid is itself a terrain: the height of
 * sea level. Where it is not known there are voids, and it fails if that is everywhere.
 */
export const addGeoid =
  (geoid: Terrain) =>
  (terrain: Terrain): E.Either<{ readonly message: string }, Terrain> => {
    const [columns, rows] = terrain.size
    const [placeOf, positionOf] = [placeIn(terrain), positionIn(geoid)]
    const step = Math.floor(GEOID_STEP / Math.max(...terrain.spacing.map(Math.abs))) || 1
    const size = [Math.ceil((columns - 1) / step) + 1, Math.ceil((rows - 1) / step) + 1] as const
    const [perColumn, perRow] = [(size[0] - 1) / (columns - 1), (size[1] - 1) / (rows - 1)]
    const coarse = {
      size,
      heights: new Float32Array(size[0] * size[1]).map((_, at) =>
        heightAtPosition(
          geoid,
          ...positionOf(placeOf([(at % size[0]) / perColumn, Math.floor(at / size[0]) / perRow])),
        ),
      ),
    }
    const heights = terrain.heights.map(
      (height, at) => height + heightAtPosition(coarse, (at % columns) * perColumn, Math.floor(at / columns) * perRow),
    )
    return make({ ...terrain, heights })
  }

const gridOf = ({ size, origin, spacing, isLocal = false, warp }: Terrain) => ({
  size,
  origin,
  spacing,
  isLocal,
  warp: warp ?? { column: [], row: [] },
})

/** The same grid, with equal heights and voids. */
export const Eq: EqOf<Terrain> = {
  equals: (a, b) =>
    equalRecords(gridOf(a), gridOf(b)) &&
    a.heights.every((height, at) => height === b.heights[at] || Object.is(height, b.heights[at])),
}

/** A summary: the count of posts and the range of heights. */
export const Show: ShowOf<Terrain> = {
  show: ({ size, range }) => `Terrain(${size.join('×')} posts, from ${range.join(' to ')})`,
}
