// Cameras on the Earth: RPCs, and those whose world is Earth-centred metres.
import type { Vec2 } from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { type Area, areaOf, latticeOf } from '../../earth/area.js'
import { fromEcef, toEcef } from '../../earth/Geodetic.js'
import { heightsOf } from '../../earth/places.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { pixelAt } from '../border.js'
import { descendTo } from '../descent.js'
import type { Model } from '../model.js'
import { modelOf } from '../modelOf.js'
import { heightRange } from '../Rpc.js'
import type { Camera } from '../types.js'

/** What lies between a camera's pixels and places, with no terrain. */
export type EarthModel = Pick<Model, 'project' | 'localize'>

export const earthModelOf = (camera: Camera): EarthModel => {
  const { project, localize, sight } = modelOf(camera)
  if (camera.kind === 'rpc') return { project, localize }
  return {
    project: (place) => project(toEcef(place)),
    localize: (pixel, height) => {
      const line = sight(pixel)
      return line && descendTo(line, height)
    },
  }
}

/** Localizes at a height above `sea`, which is only known once the place is. It slopes so little that three more rounds settle it. */
export const levelLocalizer = (localize: EarthModel['localize'], sea: Terrain | undefined): EarthModel['localize'] => {
  if (!sea) return localize
  const [seaAt, [lowest]] = [heightsOf(sea), sea.range]
  return (pixel, height) => {
    // A low camera may be above sea level, and yet below the ellipsoid.
    let place = localize(pixel, height + lowest)
    for (let round = 0; place && round < 3; round++) place = localize(pixel, height + seaAt(place))
    return place
  }
}

/** From the shore of the Dead Sea to the highest summit. */
export const ALL_HEIGHTS: Vec2 = [-500, 9000]

/** How far a line of sight that never comes down is followed, in metres. */
const HORIZON = 100e3

/** A first guess at the heights of the ground that a camera sees. */
export const likelyHeights = (camera: Camera): Vec2 => {
  if (camera.kind === 'rpc') return heightRange(camera)
  const [, , height] = fromEcef(camera.cameraToWorld.translation)
  return height > ALL_HEIGHTS[1] ? ALL_HEIGHTS : [height - 200, height]
}

/** The image, and a twentieth more all round. */
const SHARES = /* @__PURE__ */ latticeOf([-0.05, -0.05, 1.05, 1.05], 7)

const placesSeenBy = (camera: Camera, heights: Vec2): Vec3.Vec3[] => {
  const [{ localize }, { sight }] = [earthModelOf(camera), modelOf(camera)]
  const pixels = SHARES.map((share) => pixelAt(camera, share))
  const places = pixels
    .flatMap((pixel) => heights.map((height) => localize(pixel, height)))
    .filter((place) => place !== undefined)
  if (camera.kind === 'rpc') return places
  const eye = fromEcef(camera.cameraToWorld.translation)
  if (eye[2] > ALL_HEIGHTS[1]) return places
  const far = pixels.flatMap((pixel) => {
    const line = sight(pixel)
    return line && !localize(pixel, heights[0])
      ? [fromEcef(Vec3.add(line.origin, Vec3.scale(HORIZON / Vec3.length(line.direction))(line.direction)))]
      : []
  })
  return [eye, ...places, ...far]
}

/** What some cameras see, if the ground lies between two heights. */
export const areaSeenBy = (cameras: readonly Camera[], heights: Vec2): Area =>
  areaOf(cameras.map((camera) => areaOf(placesSeenBy(camera, heights))).flatMap((area) => [area, area.slice(2)]))
