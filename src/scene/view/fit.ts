import * as Quat from '../../algebra/Quat.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Box from '../../shape/Box.js'
import * as Sphere from '../../shape/Sphere.js'
import { backward, distance, halfExtent, ifSound, middle, withPosition } from './geometry.js'
import type { View } from './types.js'

/** How `fit` frames a shape. */
export interface FitOptions {
  /** Whether the centre of rotation moves to the middle of the shape: false. */
  readonly recentre?: boolean
  /** Room to spare around the shape, as a share of its size on the screen: 0.1. */
  readonly margin?: number
}

/** The hull of equal balls, in the camera's axes with the origin at the centre of rotation. */
interface Hull {
  readonly points: readonly Vec3.Vec3[]
  readonly radius: number
}

const greatest = (hull: Hull, measure: (point: Vec3.Vec3) => number): number => Math.max(...hull.points.map(measure))

/** The least distance at which each ball is inside all four sides of the pyramid with these slopes. */
const distanceToHold = (hull: Hull, slopes: Vec2.Vec2): number =>
  greatest(hull, (point) =>
    Math.max(
      ...slopes.map((slope, i) => point[2] + (Math.abs(point[i]!) + hull.radius * Math.hypot(1, slope)) / slope),
    ),
  )

/** How many times a window must grow to hold each ball. */
const growthToHold = (hull: Hull, half: Vec2.Vec2, offset: Vec2.Vec2): number =>
  greatest(hull, (point) => Math.max(...half.map((side, i) => (Math.abs(point[i]! - offset[i]!) + hull.radius) / side)))

/**
 * Shows the whole of a box or a sphere, as large as can be, by moving along the line of sight or, if orthographic, by
 * zooming. The centre of rotation stays unless `recentre` is set. `near` and `far` widen if they would cut the shape.
 */
export const fit =
  (shape: Box.Box | Sphere.Sphere, { recentre = false, margin = 0.1 }: FitOptions = {}) =>
  (view: View): View => {
    const bounds = 'radius' in shape ? shape : Sphere.fromBox(shape)
    const centre = recentre ? bounds.centre : view.centre
    const place = (point: Vec3.Vec3): Vec3.Vec3 =>
      Quat.rotate(Quat.invert(view.pose.rotation))(Vec3.subtract(point, centre))
    const hull: Hull =
      'radius' in shape
        ? { points: [place(shape.centre)], radius: shape.radius }
        : { points: Box.corners(shape).map(place), radius: 0 }
    const front = greatest(hull, (point) => point[2]) + hull.radius
    const back = greatest(hull, (point) => -point[2]) + hull.radius
    const room = Vec2.scale(1 / (1 + margin))(halfExtent(view, 1))
    const isPerspective = view.projection.kind === 'perspective'
    const least = isPerspective
      ? Math.max(distanceToHold(hull, room), front + bounds.radius / 100)
      : Math.max(distance(view), front + bounds.radius)
    // A point, or a shape beyond the centre, sets no distance.
    const range = least > Math.max(front, 0) ? least : Math.max(front, 0) + distance(view)
    const growth = isPerspective ? 1 : growthToHold(hull, room, middle(view))
    const fitted: View = {
      ...withPosition(view, Vec3.add(centre, Vec3.scale(range)(backward(view))), centre),
      zoom: growth > 0 ? view.zoom / growth : view.zoom,
      near: range > front ? Math.min(view.near, (range - front) / 2) : view.near,
      far: Math.max(view.far, 2 * (range + back)),
    }
    return ifSound(fitted, view)
  }
