// What an analyst wants to know of a camera, beyond its own numbers. Angles are degrees.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import { toDegrees } from '../../algebra/Scalar.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { hasKnownEdges } from '../../camera/border.js'
import * as Camera from '../../camera/Camera.js'
import { middleOf } from '../../camera/image.js'
import * as Rpc from '../../camera/Rpc.js'

/** Those that need a point on the ground are at the middle of the heights, and absent if the model gives none. */
export interface RpcFacts {
  readonly heightRange: Vec2
  readonly centre?: Vec3.Vec3
  readonly footprint?: Camera.Footprint
  readonly groundSampleDistance?: Vec2
  readonly zenithDegrees?: number
  readonly azimuthDegrees?: number
}

export interface PosedFacts {
  readonly position: Vec3.Vec3
  /** Where the camera looks, and where the top of its image lies, in the world. */
  readonly forward: Vec3.Vec3
  readonly up: Vec3.Vec3
  /** Across and down the middle of the image, through the lens. Absent if an edge lies outside the lens's field. */
  readonly fieldOfViewDegrees?: Vec2
}

export const rpcFacts = (rpc: Rpc.Rpc): RpcFacts => {
  const height = rpc.groundOffset[2]
  const middle = rpc.size ? middleOf(rpc.size) : rpc.pixelOffset
  const angles = O.toUndefined(Camera.viewAngles(rpc, height)(middle))
  return {
    heightRange: Rpc.heightRange(rpc),
    centre: hasKnownEdges(rpc) ? O.toUndefined(Camera.localize(rpc, height)(middle)) : undefined,
    footprint: O.toUndefined(Camera.footprint(rpc, height)),
    groundSampleDistance: O.toUndefined(Camera.groundSampleDistance(rpc, height)(middle)),
    ...(angles && { zenithDegrees: toDegrees(angles.zenith), azimuthDegrees: toDegrees(angles.azimuth) }),
  }
}

const fieldOfView = (camera: Camera.Posed): Vec2 | undefined => {
  const [x, y] = middleOf(camera.size)
  const ray = Camera.ray(camera)
  const angle = (a: Vec2, b: Vec2): number =>
    O.getOrElse(() => NaN)(
      O.flatMap(ray(a), (p) => O.flatMap(ray(b), (q) => Vec3.angleBetween(p.direction, q.direction))),
    )
  // In halves, since a fisheye can see more than 180 degrees.
  const across = angle([-0.5, y], [x, y]) + angle([x, y], [2 * x + 0.5, y])
  const down = angle([x, -0.5], [x, y]) + angle([x, y], [x, 2 * y + 0.5])
  return across + down > 0 ? [toDegrees(across), toDegrees(down)] : undefined
}

export const posedFacts = (camera: Camera.Posed): PosedFacts => {
  const [, down, forward] = Quat.toBasis(camera.cameraToWorld.rotation)
  const fieldOfViewDegrees = camera.kind === 'pinhole' ? fieldOfView(camera) : undefined
  return { position: camera.cameraToWorld.translation, forward, up: Vec3.negate(down), fieldOfViewDegrees }
}
