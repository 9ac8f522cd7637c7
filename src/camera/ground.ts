// What an image covers on the ground. For a camera with a pose, the world's x is taken as east, y north and z up.
import * as O from 'fp-ts/lib/Option.js'
import type { PointIn } from '../algebra/names.js'
import { norm } from '../algebra/norm.js'
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { metresPerDegree } from '../earth/ellipsoid.js'
import { borderOf, hasKnownEdges } from './border.js'
import { ifFinite } from './finite.js'
import type { Model } from './model.js'
import { modelOf, takesDegrees } from './modelOf.js'
import { localize } from './projection.js'
import type { Camera, PixelJacobian } from './types.js'

/** The corners of an image on the ground. */
export type Footprint<World extends string = string> = readonly [
  topLeft: PointIn<World>,
  topRight: PointIn<World>,
  bottomRight: PointIn<World>,
  bottomLeft: PointIn<World>,
]

/** The direction from a point on the ground to the camera, in radians. */
export interface ViewAngles {
  /** From straight up: the angle of incidence. The camera's elevation is π/2 less this. */
  readonly zenith: number
  /** Clockwise from north, 0 to 2π. */
  readonly azimuth: number
}

/** The derivatives of a pixel by metres east, north and up. */
export const levelJacobian = (camera: Camera, model: Model, point: Vec3.Vec3): PixelJacobian => {
  const [ofX, ofY] = model.jacobian(point)
  const [east, north] = takesDegrees(camera) ? metresPerDegree(point) : Vec2.one
  const perMetre = (row: Vec3.Vec3): Vec3.Vec3 => [row[0] / east, row[1] / north, row[2]]
  return [perMetre(ofX), perMetre(ofY)]
}

/**
 * The outer corners of the image, localized at `height`. An RPC with no size is taken to cover the pixels that it was
 * fitted for, `pixelOffset ± pixelScale`, if those start at the image's corner. None if they do not, as after a crop, or if
 * a corner sees no ground.
 */
export const footprint = <World extends string = string>(
  camera: Camera<string, World>,
  height: number,
): O.Option<Footprint<World>> =>
  (hasKnownEdges(camera) ? O.traverseArray(localize(camera, height))(borderOf(camera, 1)) : O.none) as O.Option<
    Footprint<World>
  >

/** Measures the `levelJacobian` at the point that a pixel sees. */
const measuring = (
  camera: Camera,
  height: number,
  measure: (rows: PixelJacobian, sight: () => Vec3.Vec3) => Vec2.Vec2,
) => {
  const model = modelOf(camera)
  return (pixel: Vec2.Vec2): O.Option<Vec2.Vec2> => {
    const point = model.localize(pixel, height)
    if (!point || !model.project(point)) return O.none
    return ifFinite(measure(levelJacobian(camera, model, point), () => model.sight(pixel)!.direction))
  }
}

/**
 * The distance on level ground at `height` for a step of one pixel along x, and for one along y: in metres for an RPC,
 * and otherwise in the world's unit. None where `localize` gives none.
 */
export const groundSampleDistance = (camera: Camera, height: number): ((pixel: Vec2.Vec2) => O.Option<Vec2.Vec2>) =>
  measuring(camera, height, ([ofX, ofY]) => {
    const pixelsPerArea = Math.abs(Vec3.cross(ofX, ofY)[2])
    return [norm(ofY[0], ofY[1]) / pixelsPerArea, norm(ofX[0], ofX[1]) / pixelsPerArea]
  })

/**
 * Where the camera stands in the sky of the point that a pixel sees at `height`. For a camera with a pose, the world's
 * y is north and its z is up. None where `localize` gives none.
 */
export const viewAngles = (camera: Camera, height: number): ((pixel: Vec2.Vec2) => O.Option<ViewAngles>) => {
  const anglesAt = measuring(camera, height, ([ofX, ofY], sight) => {
    // The line of sight is the one direction in which the pixel does not change. A satellite is at its upper end.
    const line = Vec3.cross(ofX, ofY)
    const [east, north, up] = camera.kind === 'rpc' ? Vec3.scale(Math.sign(line[2]))(line) : Vec3.negate(sight())
    const azimuth = Math.atan2(east + 0, north + 0)
    return [Math.atan2(norm(east, north), up), azimuth < 0 ? azimuth + 2 * Math.PI : azimuth]
  })
  return (pixel) => O.map(([zenith, azimuth]: Vec2.Vec2) => ({ zenith, azimuth }))(anglesAt(pixel))
}
