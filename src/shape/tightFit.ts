// The rotation of a tight box around some points. Boxes are compared by surface area, which flat ones have too.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as Box from './Box.js'

type Points = readonly Vec3.Vec3[]

const highest = <A>(items: readonly A[], score: (item: A) => number): A => {
  let best: A = items[0]!
  let most = -Infinity
  for (const item of items) {
    const found = score(item)
    if (found > most) [best, most] = [item, found]
  }
  return best
}

/** The bounds of at least one point, in the axes that a rotation gives. */
export const boundsAlong = (rotation: Quat.UnitQuat, points: Points): Box.Box => {
  const local = points.map(Quat.rotate(Quat.invert(rotation)))
  return { min: local.reduce(Vec3.min), max: local.reduce(Vec3.max) }
}

const tightest = (rotations: readonly Quat.UnitQuat[], points: Points): Quat.UnitQuat =>
  highest(rotations, (rotation) => -Box.area(boundsAlong(rotation, points)))

/** One side of the convex hull of points that are in order along x (Andrew's monotone chain). */
const chain = (sorted: readonly Vec2.Vec2[]): readonly Vec2.Vec2[] => {
  const kept: Vec2.Vec2[] = []
  const isDent = (next: Vec2.Vec2): boolean =>
    Vec2.cross(Vec2.subtract(kept.at(-1)!, kept.at(-2)!), Vec2.subtract(next, kept.at(-1)!)) <= 0
  for (const point of sorted) {
    while (kept.length > 1 && isDent(point)) kept.pop()
    kept.push(point)
  }
  return kept
}

/** The tightest box that has an edge along `axis`. Seen along that, it lies against an edge of the hull. */
const tightestAbout = (axis: Vec3.UnitVec3, points: Points): Quat.UnitQuat => {
  const upright = axesToward(axis, Vec3.zero)
  const [, u, v] = Quat.toBasis(upright)
  const shadow = points.map((p): Vec2.Vec2 => [Vec3.dot(u, p), Vec3.dot(v, p)])
  const sorted = shadow.sort((a, b) => a[0] - b[0] || a[1] - b[1])
  const edges = [chain(sorted), chain(sorted.toReversed())].flatMap((side) =>
    side.slice(1).map((end, i) => Vec2.subtract(end, side[i]!)),
  )
  const turns = edges.map(([x, y]) => Quat.multiply(upright, Quat.fromAxisAngle(Vec3.unitX, Math.atan2(y, x))))
  return tightest([upright, ...turns], points)
}

const MOST_ROUNDS = 8

/** Turns the box about each of its own axes, for as long as that shrinks it. */
const improve = (start: Quat.UnitQuat, points: Points, rounds = MOST_ROUNDS): Quat.UnitQuat => {
  const next = tightest([start, ...Quat.toBasis(start).map((axis) => tightestAbout(axis, points))], points)
  return next === start || rounds === 1 ? next : improve(next, points, rounds - 1)
}

/** Axes with x along `first`, and y as nearly along `second` as it then can be. Either may be zero. */
export const axesToward = (first: Vec3.Vec3, second: Vec3.Vec3): Quat.UnitQuat => {
  const level = O.getOrElse(() => Quat.identity)(Quat.fromTwoVectors(Vec3.unitX, first))
  const [, y, z] = Quat.rotate(Quat.invert(level))(second)
  return Quat.multiply(level, Quat.fromAxisAngle(Vec3.unitX, Math.atan2(z, y)))
}

/** Axes along the longest reach of the points, and across it where they are widest. */
const roughAxes = (points: Points): Quat.UnitQuat => {
  const start = highest(points, Vec3.lengthSquared)
  const offsets = points.map((p) => Vec3.subtract(p, start))
  const along = highest(offsets, Vec3.lengthSquared)
  const across = highest(offsets, (offset) => Vec3.length(Vec3.cross(along, offset)))
  return axesToward(along, across)
}

const STEPS = [-2, -1, 0, 1, 2]

/** The outermost points in 124 directions, which are spread evenly once the points are stretched to fill a cube. */
const outermost = (points: Points, axes: Quat.UnitQuat): Points => {
  const stretch = Vec3.map((length) => (length > 0 ? 1 / length : 0))(Box.size(boundsAlong(axes, points)))
  const steps = STEPS.flatMap((x) => STEPS.flatMap((y) => STEPS.map((z): Vec3.Vec3 => [x, y, z])))
  const directions = steps.filter((step) => step.some(Boolean)).map((step) => Vec3.multiply(step, stretch))
  return [...new Set(directions.map(Quat.rotate(axes)).map((toward) => highest(points, (p) => Vec3.dot(p, toward))))]
}

/** For at least one point. The search is over the outermost alone, so the time is linear in the count. */
export const tightRotation = (given: Points): Quat.UnitQuat => {
  // From one of the points, so that a small cloud far from the origin keeps its digits.
  const points = given.map((p) => Vec3.subtract(p, given[0]!))
  const rough = roughAxes(points)
  const outer = outermost(points, rough)
  return tightest([Quat.identity, improve(Quat.identity, outer), improve(rough, outer)], points)
}
