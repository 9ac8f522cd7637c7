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
import * as O from 'fp-ts/lib/Option.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { toEcef } from '../earth/Geodetic.js'
import { heightAt } from '../earth/terrain/heights.js'
import type { Terrain } from '../earth/terrain/types.js'
import { outerEdges } from './border.js'
import { ifFinite } from './finite.js'
import { modelOf } from './modelOf.js'
import { groundSeenBy } from './terrain/sighting.js'
import type { Camera } from './types.js'

export { addGeoid, heightAt } from '../earth/terrain/heights.js'
export { Eq, Show } from '../earth/terrain/instances.js'
export { make, type Parts } from '../earth/terrain/make.js'
export type * from '../earth/terrain/types.js'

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
