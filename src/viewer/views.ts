// The views that the page moves to by itself.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import { clamp, toRadians } from '../algebra/Scalar.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import type { Camera, Posed } from '../camera/types.js'
import { posesOf } from '../formats/model/poses.js'
import * as View from '../scene/View.js'
import { backward, distance, halfExtent, shift, turn, withPosition } from '../scene/view/geometry.js'
import { centreOf, skyAt } from './footprint.js'
import { type Layout, upwardOf } from './layout.js'
import { fittedImageSize } from './screen.js'
import { extentOf } from './through.js'

const perspective = (fieldOfView: number): View.Projection => ({ kind: 'perspective', fieldOfView })
const USUAL_ANGLE = /* @__PURE__ */ toRadians(36)

/** The share of the viewport that a fit fills. */
const FILL: Vec2 = [0.88, 0.78]

/** In a low viewport it fills less, to stay clear of buttons that reach so many CSS pixels in. */
const BUTTONS = 60

/** From the same direction, as near as shows every landmark, and with equal room on opposite sides. */
export const fitted = (layout: Layout, given: View.View): View.View => {
  const view = { ...given, projection: perspective(USUAL_ANGLE), zoom: 1, up: upwardOf(layout) }
  const { rotation } = view.pose
  const toView = Quat.rotate(Quat.invert(rotation))
  const points = layout.landmarks.map((point) => toView(Vec3.subtract(point, layout.centre)))
  const fill = [FILL[0], clamp(0.5, FILL[1])(1 - (2 * BUTTONS) / view.size[1])] as const
  const [across, down] = ([0, 1] as const).map((axis) => {
    const slope = halfExtent(view, 1)[axis] * fill[axis] || 1
    const reach = (side: number): number =>
      points.reduce((most, point) => Math.max(most, side * point[axis] + slope * point[2]), 0)
    const [ahead, behind] = [reach(1), reach(-1)]
    return { offset: (ahead - behind) / 2, range: (ahead + behind) / 2 / slope }
  })
  const range = Math.max(across!.range, down!.range, 1.2 * layout.radius)
  const centre = Vec3.add(layout.centre, Quat.rotate(rotation)([across!.offset, down!.offset, 0]))
  return {
    ...withPosition(view, Vec3.add(centre, Vec3.scale(range)(backward(view))), centre),
    near: range * 1e-6,
    far: Infinity,
  }
}

/** The whole scene from above and aside: from the south on the Earth, and elsewhere from behind the cameras. */
export const overview = (layout: Layout, cameras: readonly Camera[], size: Vec2): View.View => {
  const forwards = posesOf(cameras).map(({ rotation }) => Quat.toBasis(rotation)[2])
  const [x, y] = Quat.rotate(Quat.invert(layout.level))(forwards.reduce<Vec3.Vec3>((a, b) => Vec3.add(a, b), Vec3.zero))
  const facesOneWay = !layout.isOnEarth && Math.hypot(x, y) > 0.3 * forwards.length
  const azimuth = facesOneWay ? Math.atan2(-y, -x) + toRadians(forwards.length > 2 ? 32 : 58) : toRadians(-58)
  const position = Quat.rotate(layout.level)([Math.cos(azimuth), Math.sin(azimuth), Math.tan(toRadians(27))])
  return fitted(layout, View.make({ position, up: upwardOf(layout), size }))
}

const viewOfPosed = (layout: Layout, camera: Posed, size: Vec2): View.View => {
  const { rotation, translation } = camera.cameraToWorld
  const depth = Vec3.dot(Vec3.subtract(layout.centre, translation), Quat.toBasis(rotation)[2])
  const view = {
    ...View.fromCamera(camera, { distance: Math.max(depth, layout.radius / 2), up: upwardOf(layout) }),
    size,
  }
  const halfHeight = (camera.size[1] / 2) * (size[1] / fittedImageSize(extentOf(camera), size)[1] || 1)
  if (camera.kind === 'pinhole')
    return {
      ...view,
      projection: perspective(clamp(toRadians(5), toRadians(90))(2 * Math.atan2(halfHeight, camera.focal[1]))),
    }
  const range = Math.max(halfHeight / camera.pixelsPerUnit[1] / Math.tan(USUAL_ANGLE / 2), distance(view))
  return {
    ...withPosition(view, Vec3.add(view.centre, Vec3.scale(range)(backward(view)))),
    projection: perspective(USUAL_ANGLE),
  }
}

/** The plain perspective that is nearest to a camera's picture: where a drag out of that picture starts. */
export const viewOf = (layout: Layout, camera: Camera, size: Vec2): View.View => {
  if (camera.kind !== 'rpc') return viewOfPosed(layout, camera, size)
  const sky = skyAt(camera, 3 * layout.radius)
  const [position, top] = [sky([0.5, 0.5]), sky([0.5, 0])]
  if (!position || !top) return overview(layout, [], size)
  const up = O.toUndefined(Vec3.normalize(Vec3.subtract(top, position)))
  return View.make({ position, centre: centreOf(camera), up, size, projection: perspective(USUAL_ANGLE) })
}

/** The view after a press of an arrow key, whose direction is x right and y up. The scene follows the arrow. */
export const nudged = (view: View.View, [x, y]: Vec2, isPan: boolean): View.View => {
  const { rotation } = view.pose
  if (isPan) return shift(view, Quat.rotate(rotation)(Vec3.scale(-halfExtent(view, distance(view))[1] / 8)([x, y, 0])))
  const about = Vec3.add(Vec3.scale(-x)(view.up), Quat.rotate(rotation)([y, 0, 0]))
  return turn(view, Quat.fromRotationVector(Vec3.scale(toRadians(7.5))(about)), view.centre)
}

/** The view from `factor` times as far away. */
export const dollied = (view: View.View, factor: number): View.View =>
  withPosition(view, Vec3.lerp(view.centre, view.pose.translation, factor))
