import * as O from 'fp-ts/lib/Option.js'
import * as Mat4 from '../../algebra/Mat4.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Rigid from '../../motion/Rigid.js'
import type { Ray } from '../../shape/Ray.js'
import { halfExtent, isBlind, isEmpty, middle, offsetAt, pointerAt, toCameraAxes } from './geometry.js'
import type { View } from './types.js'

/** The view in another viewport. It keeps its vertical extent and the shape of its pixels. */
export const withSize =
  (size: Vec2.Vec2) =>
  (view: View): View => {
    if (Vec2.Eq.equals(size, view.size)) return view
    const { projection } = view
    const resized = { ...view, size }
    if (projection.kind === 'perspective' || isEmpty(resized)) return resized
    const [width, height] = halfExtent({ ...view, zoom: 1 }, 0)
    const half = (isEmpty(view) ? height : (width * view.size[1]) / view.size[0]) * (size[0] / size[1])
    const [x] = middle(view)
    return { ...resized, projection: { ...projection, left: x - half, right: x + half } }
  }

/** World to camera, for a shader. */
export const viewMatrix = (view: View): Mat4.Invertible => Rigid.toMat4(Rigid.invert(view.pose))

/** Camera to clip space, zoom included. None for an empty viewport, or unless `near` and `far` enclose a volume. */
export const projectionMatrix = (view: View, convention: Mat4.DepthConvention = {}): O.Option<Mat4.Mat4> => {
  if (isBlind(view)) return O.none
  const { near, far, projection } = view
  const [x, y] = middle(view)
  const [width, height] = halfExtent(view, near)
  const volume = { left: x - width, right: x + width, bottom: y - height, top: y + height, near, far, ...convention }
  return projection.kind === 'perspective' ? Mat4.frustum(volume) : Mat4.orthographic(volume)
}

/**
 * Where a point appears, in a pointer's coordinates: (0, 0) is the viewport's top-left corner, half a pixel from where
 * a `Camera` has it. None for an empty viewport and, in perspective, for a point that is not in front.
 */
export const project =
  (view: View) =>
  (point: Vec3.Vec3): O.Option<Vec2.Vec2> => {
    const local = toCameraAxes(view, point)
    const isBehind = view.projection.kind === 'perspective' && local[2] >= 0
    return isBlind(view) || isBehind ? O.none : Vec2.fromArray(pointerAt(view, local))
  }

/** What lies under a pointer at a depth, in the camera's axes. */
const seenAt = (view: View, pointer: Vec2.Vec2, depth: number): Vec3.Vec3 =>
  Vec3.add(offsetAt(view, pointer, depth), [...middle(view), -depth])

/**
 * The point under a pointer at `depth` in front of the camera, measured along its axis in the world's unit. `project`
 * undoes it. None for an empty viewport and, in perspective, for a depth that is not positive.
 * @example
 * const view = View.make({ position: [0, 0, 5], size: [200, 100] })
 * assert.deepStrictEqual(View.unproject(view, 3)([100, 50]), { _tag: 'Some', value: [0, 0, 2] })
 */
export const unproject =
  (view: View, depth: number) =>
  (pointer: Vec2.Vec2): O.Option<Vec3.Vec3> =>
    isBlind(view) || (view.projection.kind === 'perspective' && !(depth > 0))
      ? O.none
      : Vec3.fromArray(Rigid.transformPoint(view.pose)(seenAt(view, pointer, depth)))

/** How far a point is in front of the camera, along its axis: the depth that `unproject` takes. */
export const depthOf =
  (view: View) =>
  (point: Vec3.Vec3): number =>
    0 - toCameraAxes(view, point)[2]

/**
 * The depth for `unproject` of a value read from a depth buffer, which is 0 at the near plane and 1 at the far one in
 * WebGL and WebGPU alike, or the other way if `reversed`. None outside 0 to 1, and at an infinite far plane.
 */
export const depthFromBuffer =
  ({ near, far, projection }: View, { reversed }: Mat4.DepthConvention = {}) =>
  (value: number): O.Option<number> => {
    // Both shares are kept, since a reversed buffer has its digits where the value is near 0.
    const [ofNear, ofFar] = reversed ? [value, 1 - value] : [1 - value, value]
    const depth = projection.kind === 'perspective' ? 1 / (ofNear / near + ofFar / far) : ofNear * near + ofFar * far
    return value >= 0 && value <= 1 && Number.isFinite(depth) ? O.some(depth) : O.none
  }

/** The ray through what lies under a pointer, from the near plane on. None for an empty viewport. */
export const ray =
  (view: View) =>
  (pointer: Vec2.Vec2): O.Option<Ray> => {
    if (isBlind(view)) return O.none
    const direction = Vec3.normalize(view.projection.kind === 'perspective' ? seenAt(view, pointer, 1) : [0, 0, -1])
    return O.flatMap(Vec3.fromArray(Rigid.transformPoint(view.pose)(seenAt(view, pointer, view.near))), (origin) =>
      O.map((local: Vec3.UnitVec3) => ({ origin, direction: Quat.rotate(view.pose.rotation)(local) }))(direction),
    )
  }
