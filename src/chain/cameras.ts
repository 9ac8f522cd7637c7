// What the steps that hold a camera have in common.
import type { Vec3 } from '../algebra/Vec3.js'
import { modelOf, takesDegrees } from '../camera/modelOf.js'
import type { Camera } from '../camera/types.js'
import { fromEcef, toEcef } from '../earth/Geodetic.js'
import { ecefSlopes } from '../earth/slopes.js'
import { slopesOf } from '../earth/terrain/slopes.js'
import type { Terrain } from '../earth/terrain/types.js'
import { multiply, type Vector } from '../numeric/dense.js'
import { ABOVE_ELLIPSOID, EARTH_CENTRED, invertRows, POINT, type Port, type Stage } from './kind.js'

export const worldOf = (camera: Camera, isEarthCentred = false): Port => {
  if (takesDegrees(camera)) return ABOVE_ELLIPSOID
  return isEarthCentred ? EARTH_CENTRED : POINT
}

export const cameraInWords = (camera: Camera): string => {
  if (camera.kind === 'rpc') return 'an RPC'
  const size = `of ${camera.size.join('×')} pixels`
  return camera.kind === 'pinhole'
    ? `a camera ${size} with the lens '${camera.lens.kind}'`
    : `an orthographic camera ${size}`
}

/**
 * From pixels to a surface that lies a fixed height above `grid`, in the camera's world. `find` gives places if that
 * world is Earth-centred.
 */
export const surfaceStage = (
  camera: Camera,
  isEarthCentred: boolean,
  grid: Terrain | undefined,
  find: (pixel: Vector) => Vec3 | undefined,
): Stage<Vector, Vec3> => {
  const [model, slopeAt] = [modelOf(camera), grid && slopesOf(grid)]
  /** The derivatives of a point's height above the grid. */
  const riseAt = (point: Vec3): Vector | undefined => {
    const place = isEarthCentred ? fromEcef(point) : point
    const [east, north] = slopeAt?.(place) ?? [0, 0]
    if (!isEarthCentred) return [-east, -north, 1]
    const byPoint = invertRows(ecefSlopes(place))
    return byPoint && multiply([[-east, -north, 1]], byPoint)[0]
  }
  return {
    apply: (pixel) => {
      const found = find(pixel)
      return found && isEarthCentred ? toEcef(found) : found
    },
    // The point is where its pixel and its height have given values, so its derivatives are the inverse of theirs.
    jacobian: (pixel, point) => {
      const rise = model.project(point) && riseAt(point)
      return rise && invertRows([...model.jacobian(point), rise])?.map((row) => row.slice(0, pixel.length))
    },
  }
}
