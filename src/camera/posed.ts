// The models of the cameras that have a pose.
import * as Mat3 from '../algebra/Mat3.js'
import * as Quat from '../algebra/Quat.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Rigid } from '../motion/Rigid.js'
import { opticsOf, type Optics } from './lens/optics.js'
import type { Model, Sight } from './model.js'
import type { Orthographic, Pinhole, Posed } from './types.js'

interface Axes {
  readonly pointToCamera: (point: Vec3.Vec3) => Vec3.Vec3
  readonly vectorToWorld: (vector: Vec3.Vec3) => Vec3.Vec3
}

const axesOf = ({ rotation, translation }: Rigid): Axes => {
  const m = Quat.toMat3(rotation)
  return {
    // Subtracting before turning keeps a near point accurate far from the origin, as in Earth-centred metres.
    // It is written out because, once a caller keeps many results of `Vec3.subtract`, the engine takes all for long-lived.
    pointToCamera: (point) => {
      // prettier-ignore
      const x = point[0] - translation[0], y = point[1] - translation[1], z = point[2] - translation[2]
      return [m[0] * x + m[1] * y + m[2] * z, m[3] * x + m[4] * y + m[5] * z, m[6] * x + m[7] * y + m[8] * z]
    },
    vectorToWorld: Mat3.transformVector(m),
  }
}

const reachTo = ({ origin, direction }: Sight, height: number): number => (height - origin[2]) / direction[2]

const atHeight = (sight: Sight, height: number): Vec3.Vec3 => {
  const reach = reachTo(sight, height)
  return [sight.origin[0] + reach * sight.direction[0], sight.origin[1] + reach * sight.direction[1], height]
}

export const pinholeModel = (
  { focal, skew, principalPoint, lens, cameraToWorld }: Pinhole,
  optics = opticsOf(lens),
): Model => {
  const { pointToCamera, vectorToWorld } = axesOf(cameraToWorld)
  const sight = (pixel: Vec2): Sight | undefined => {
    const v = (pixel[1] - principalPoint[1]) / focal[1]
    const direction = optics.unproject([(pixel[0] - principalPoint[0] - skew * v) / focal[0], v])
    return direction && { origin: cameraToWorld.translation, direction: vectorToWorld(direction) }
  }
  return {
    project: (point) => {
      const uv = optics.project(pointToCamera(point))
      return uv && [focal[0] * uv[0] + skew * uv[1] + principalPoint[0], focal[1] * uv[1] + principalPoint[1]]
    },
    jacobian: (point) => {
      const [ofU, ofV] = optics.jacobian(pointToCamera(point))
      return [
        vectorToWorld(Vec3.add(Vec3.scale(focal[0])(ofU), Vec3.scale(skew)(ofV))),
        vectorToWorld(Vec3.scale(focal[1])(ofV)),
      ]
    },
    localize: (pixel, height) => {
      const line = sight(pixel)
      return line && reachTo(line, height) > 0 ? atHeight(line, height) : undefined
    },
    sight,
  }
}

export const orthographicModel = ({ pixelsPerUnit, principalPoint, cameraToWorld }: Orthographic): Model => {
  const { pointToCamera, vectorToWorld } = axesOf(cameraToWorld)
  const sight = (pixel: Vec2): Sight => {
    const x = (pixel[0] - principalPoint[0]) / pixelsPerUnit[0]
    const y = (pixel[1] - principalPoint[1]) / pixelsPerUnit[1]
    return {
      origin: Vec3.add(cameraToWorld.translation, vectorToWorld([x, y, 0])),
      direction: vectorToWorld(Vec3.unitZ),
    }
  }
  return {
    project: (point) => {
      const seen = pointToCamera(point)
      return [pixelsPerUnit[0] * seen[0] + principalPoint[0], pixelsPerUnit[1] * seen[1] + principalPoint[1]]
    },
    jacobian: () => [vectorToWorld([pixelsPerUnit[0], 0, 0]), vectorToWorld([0, pixelsPerUnit[1], 0])],
    localize: (pixel, height) => atHeight(sight(pixel), height),
    sight,
  }
}

export const posedModel = (camera: Posed): Model =>
  camera.kind === 'pinhole' ? pinholeModel(camera) : orthographicModel(camera)

/** A `posedModel` for one camera after another. Neighbours mostly share a lens, which takes long to make ready. */
export const posedModels = (): typeof posedModel => {
  let last: { readonly lens: Pinhole['lens']; readonly optics: Optics } | undefined
  return (camera) => {
    if (camera.kind !== 'pinhole') return posedModel(camera)
    if (last?.lens !== camera.lens) last = { lens: camera.lens, optics: opticsOf(camera.lens) }
    return pinholeModel(camera, last.optics)
  }
}
