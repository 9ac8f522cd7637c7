import * as O from 'fp-ts/lib/Option.js'
import type { PointIn } from '../algebra/names.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Ray } from '../shape/Ray.js'
import { ifFinite } from './finite.js'
import { modelOf, takesDegrees } from './modelOf.js'
import type { Camera, PixelJacobian } from './types.js'

/**
 * The pixel of a point, which for an RPC is `[longitude, latitude, height]`. It may lie outside the image.
 * None outside the lens's field (see `Lens.project`). An orthographic camera also sees what is behind it.
 * The camera is prepared once, so keep `project(camera)` for many points.
 */
export const project = <World extends string = string>(
  camera: Camera<string, World>,
): ((point: Vec3.Point<World>) => O.Option<Vec2>) => {
  const model = modelOf(camera)
  return (point) => ifFinite(model.project(point))
}

/**
 * The point at `height` that `project` takes to a pixel: on the plane z = height, or for an RPC that far above the
 * ellipsoid, with its longitude from −180° to 180°. None if the pixel sees no such point.
 */
export const localize = <World extends string = string>(
  camera: Camera<string, World>,
  height: number,
): ((pixel: Vec2) => O.Option<PointIn<World>>) => {
  const model = modelOf(camera)
  return (pixel) => ifFinite(model.localize(pixel, height))
}

/**
 * The ray that a pixel looks along. None outside the image of the lens's field. An RPC's ray is in Earth-centred metres,
 * and runs from the top of its range of heights through the bottom; one in local metres has none.
 */
export const ray = <World extends string = string>(
  camera: Camera<string, World>,
): ((pixel: Vec2) => O.Option<Ray<World>>) => {
  const model = modelOf(camera)
  if (camera.kind === 'rpc' && !takesDegrees(camera)) return () => O.none
  return (pixel) => {
    const sight = model.sight(pixel)
    if (!sight?.origin.every(Number.isFinite)) return O.none
    return O.map((direction: Vec3.UnitVec3) => ({ origin: sight.origin, direction }))(Vec3.normalize(sight.direction))
  }
}

/**
 * The exact derivatives of `project` at a point, in pixels for each unit of its coordinates, so for an RPC per degree
 * and per metre. None where `project` gives none or has no derivative.
 */
export const jacobian = <World extends string = string>(
  camera: Camera<string, World>,
): ((point: Vec3.Point<World>) => O.Option<PixelJacobian>) => {
  const model = modelOf(camera)
  return (point) =>
    O.flatMap(ifFinite(model.project(point)), () => {
      const rows = model.jacobian(point)
      return rows.flat().every(Number.isFinite) ? O.some(rows) : O.none
    })
}
