import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { modelOf } from '../modelOf.js'
import type { Camera, Pinhole, Posed, Rpc } from '../types.js'

/**
 * The matrix E for which `b · (E a)` is 0 whenever `a` and `b` are directions to one point, each in its own camera's axes.
 * It is as OpenCV has it, `[t]× R` for the move from the first camera's axes to the second's, and holds for any lens.
 */
export const essential = <World extends string = string>(
  first: Pinhole<string, World>,
  second: Pinhole<string, NoInfer<World>>,
): Mat3.Mat3 => {
  const back = Quat.invert(second.cameraToWorld.rotation)
  const shift = Quat.rotate(back)(Vec3.subtract(first.cameraToWorld.translation, second.cameraToWorld.translation))
  const [x, y, z] = Mat3.toRows(Quat.toMat3(Quat.invert(Quat.multiply(back, first.cameraToWorld.rotation))))
  return Mat3.fromColumns(Vec3.cross(shift, x), Vec3.cross(shift, y), Vec3.cross(shift, z))
}

const pixelToDirection = ({ focal: [fx, fy], skew, principalPoint: [cx, cy] }: Pinhole): Mat3.Mat3 =>
  Mat3.fromRows([1 / fx, -skew / fx / fy, ((skew * cy) / fy - cx) / fx], [0, 1 / fy, -cy / fy], [0, 0, 1])

/** As `essential`, for pixels `(x, y, 1)`. No matrix can hold a lens, so these are the pixels without distortion. */
export const fundamental = <World extends string = string>(
  first: Pinhole<string, World>,
  second: Pinhole<string, NoInfer<World>>,
): Mat3.Mat3 =>
  Mat3.multiply(
    Mat3.transpose(pixelToDirection(second)),
    Mat3.multiply(essential(first, second), pixelToDirection(first)),
  )

type Distance = (a: Vec2.Vec2, b: Vec2.Vec2) => number

/** The second ray must meet the first. Newton's steps lead from its pixel to the nearest one whose ray does. */
const betweenPosed = (first: Posed, second: Posed): Distance => {
  const [one, other] = [modelOf(first), modelOf(second)]
  return (a, b) => {
    const ray = one.sight(a)
    const gapAt = (pixel: Vec2.Vec2): number => {
      const sight = other.sight(pixel)
      return ray && sight
        ? Vec3.dot(Vec3.cross(Vec3.subtract(sight.origin, ray.origin), ray.direction), sight.direction)
        : NaN
    }
    let offset = Vec2.zero
    for (let step = 0; step < 4; step++) {
      const at = Vec2.add(b, offset)
      const along = (half: Vec2.Vec2): number => 8 * (gapAt(Vec2.add(at, half)) - gapAt(Vec2.subtract(at, half)))
      const slope: Vec2.Vec2 = [along([1 / 16, 0]), along([0, 1 / 16])]
      offset = Vec2.scale((Vec2.dot(slope, offset) - gapAt(at)) / Vec2.lengthSquared(slope))(slope)
    }
    return Vec2.length(offset)
  }
}

/** The curve is followed by height, to where it passes the pixel. */
const betweenRpcs = (first: Rpc, second: Rpc): Distance => {
  const [{ localize }, { project }] = [modelOf(first), modelOf(second)]
  const step = first.groundScale[2] / 1024
  return (a, b) => {
    const missAt = (height: number): Vec2.Vec2 => {
      const place = localize(a, height)
      return Vec2.subtract((place && project(place)) ?? [NaN, NaN], b)
    }
    let height = first.groundOffset[2]
    for (let round = 0; round < 5; round++) {
      const miss = missAt(height)
      const slope = Vec2.subtract(missAt(height + step), miss)
      height -= (step * Vec2.dot(miss, slope)) / Vec2.lengthSquared(slope)
    }
    return Vec2.length(missAt(height))
  }
}

/**
 * How far, in the second camera's pixels, a match lies from the curve on which the first pixel allows it, through both
 * lenses. None if the cameras stand in one place, a pixel has no ray, or only one of the cameras is an RPC.
 */
export const epipolarDistance = <World extends string = string>(
  first: Camera<string, World>,
  second: Camera<string, NoInfer<World>>,
): ((a: Vec2.Vec2, b: Vec2.Vec2) => O.Option<number>) => {
  const ofRpcs = first.kind === 'rpc' && second.kind === 'rpc' ? betweenRpcs(first, second) : undefined
  const distance = first.kind !== 'rpc' && second.kind !== 'rpc' ? betweenPosed(first, second) : ofRpcs
  return (a, b) => O.filter<number>(Number.isFinite)(O.fromNullable(distance?.(a, b)))
}
