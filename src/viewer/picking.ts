import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Rigid from '../motion/Rigid.js'
import type { Scene } from '../scene/control/types.js'
import * as View from '../scene/View.js'
import * as Plane from '../shape/Plane.js'
import * as Ray from '../shape/Ray.js'
import { type Control, controlsOf, surveyedAt } from './control.js'
import { placeOf } from './figures.js'
import { floorOf } from './guides.js'
import { cameraOf, type Entry, entriesOf, type Layer } from './layer.js'
import { type Layout, sampleOf, upwardOf } from './layout.js'
import type { Spot } from './tracks.js'

/** How far from a camera a pointer may be, in CSS pixels, if its figure is smaller than that. */
const REACH = 14

/** Finds the camera under a pointer. */
export const picker = (
  layout: Layout,
  layers: readonly Layer[],
): ((view: View.View, pointer: Vec2.Vec2) => Entry | undefined) => {
  const targets = entriesOf(layers).map((entry) => {
    const camera = cameraOf(entry)
    const tail = placeOf(camera)
    const middle =
      camera.kind === 'rpc' ? tail : Rigid.transformPoint(camera.cameraToWorld)([0, 0, layout.cameraSize / 2])
    return { entry, middle }
  })
  return (view, pointer) => {
    const project = View.project(view)
    const aside = Quat.rotate(view.pose.rotation)([layout.cameraSize / 2, 0, 0])
    let best = { entry: undefined as Entry | undefined, gap: Infinity }
    for (const { entry, middle } of targets) {
      const place = O.toUndefined(project(middle))
      const gap = place ? Vec2.distance(place, pointer) : Infinity
      if (!place || gap >= best.gap) continue
      const edge = O.getOrElse(() => place)(project(Vec3.add(middle, aside)))
      if (gap <= Math.max(REACH, Vec2.distance(place, edge))) best = { entry, gap }
    }
    return best.entry
  }
}

/** Finds the control point under a pointer. */
export const controlUnder = (layers: readonly Layer[], view: View.View, pointer: Vec2.Vec2): Control | undefined =>
  layers
    .flatMap(controlsOf)
    .find((control) =>
      O.exists((place: Vec2.Vec2) => Vec2.distance(place, pointer) <= REACH)(View.project(view)(surveyedAt(control))),
    )

/** The same for a point. */
const POINT_REACH = 6

/** Finds the point under a pointer, among those that have observations. */
export const spotUnder = (layers: readonly Layer[], view: View.View, pointer: Vec2.Vec2): Spot | undefined => {
  const project = View.project(view)
  let best = { spot: undefined as Spot | undefined, gap: POINT_REACH }
  for (const layer of layers) {
    const positions = layer.file.points?.positions ?? []
    for (let point = 0; point < (layer.errors?.points.length ?? 0); point++) {
      const place = project([positions[3 * point]!, positions[3 * point + 1]!, positions[3 * point + 2]!])
      const gap = O.isSome(place) ? Vec2.distance(place.value, pointer) : Infinity
      if (gap < best.gap) best = { spot: { layer, point }, gap }
    }
  }
  return best.spot
}

/** What a double click focuses on: the nearest point within half a degree, and otherwise the floor. */
export const surfaceOf =
  (layout: Layout, layers: readonly Layer[]): Scene =>
  (ray) => {
    let nearest = Infinity
    for (const point of layers.flatMap(({ file }) => sampleOf(file.points, 100_000))) {
      const depth = Vec3.dot(Vec3.subtract(point, ray.origin), ray.direction)
      if (depth < nearest && Vec3.distance(point, Ray.at(ray)(depth)) < 0.009 * depth) nearest = depth
    }
    if (nearest < Infinity) return O.some(nearest)
    const floor = Plane.fromNormalAndPoint(upwardOf(layout), floorOf(layout).translation)
    return O.filter((depth: number) => Vec3.distance(Ray.at(ray)(depth), layout.centre) < 2 * layout.radius)(
      Ray.hitPlane(ray)(floor),
    )
  }
