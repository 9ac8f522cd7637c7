// The poses from which three points lie along three rays. The depths lie on two cones, and one mix of those is a pair of
// planes, which leaves a cubic and two quadratics to solve (Persson and Nordberg, "Lambda Twist", 2018).
import * as Mat3 from '../../algebra/Mat3.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { cubicRoot } from '../../numeric/roots.js'

type Triple = readonly [Vec3.Vec3, Vec3.Vec3, Vec3.Vec3]

/** From the world to the camera. */
export interface Placement {
  readonly turn: Mat3.Mat3
  readonly shift: Vec3.Vec3
}

const { cross, dot } = Vec3

const mix = (a: Vec3.Vec3, s: number, b: Vec3.Vec3, t: number): Vec3.Vec3 => [
  a[0] * s + b[0] * t,
  a[1] * s + b[1] * t,
  a[2] * s + b[2] * t,
]

const adjugateOf = ([a, b, c]: Triple): Triple => [cross(b, c), cross(c, a), cross(a, b)]

const inner = (a: Triple, b: Triple): number => dot(a[0], b[0]) + dot(a[1], b[1]) + dot(a[2], b[2])

const formOf = (cone: Triple, u: Vec3.Vec3, v: Vec3.Vec3): number =>
  u[0] * dot(cone[0], v) + u[1] * dot(cone[1], v) + u[2] * dot(cone[2], v)

const longest = (vectors: Triple): Vec3.Vec3 =>
  vectors.reduce((best, next) => (dot(next, next) > dot(best, best) ? next : best))

/** The normals of the two planes that a symmetric matrix of rank two stands for. None if they are not real. */
const planesOf = (pair: Triple): readonly Vec3.Vec3[] => {
  const adjugate = adjugateOf(pair)
  const trace = adjugate[0][0] + adjugate[1][1] + adjugate[2][2]
  if (!(trace < 0)) return []
  const along = longest(adjugate)
  const [x, y, z] = Vec3.scale(Math.sqrt(-trace / dot(along, along)))(along)
  const [a, b, c] = [Vec3.add(pair[0], [0, -z, y]), Vec3.add(pair[1], [z, 0, -x]), Vec3.add(pair[2], [-y, x, 0])]
  return [
    longest([a, b, c]),
    longest([
      [a[0], b[0], c[0]],
      [a[1], b[1], c[1]],
      [a[2], b[2], c[2]],
    ]),
  ]
}

/** The lines, up to their scale, in which a plane through the origin cuts a cone. */
const cut = (cone: Triple, normal: Vec3.Vec3): readonly Vec3.Vec3[] => {
  const u: Vec3.Vec3 =
    Math.abs(normal[0]) > Math.abs(normal[2]) ? [-normal[1], normal[0], 0] : [0, -normal[2], normal[1]]
  const v = cross(normal, u)
  const [a, b, c] = [formOf(cone, u, u), formOf(cone, u, v), formOf(cone, v, v)]
  const excess = b * b - a * c
  // A double root, as when the camera faces a regular triangle, may round to none.
  if (!(excess > -1e-9 * b * b)) return []
  const root = -b - (b < 0 ? -1 : 1) * Math.sqrt(Math.max(0, excess))
  return [mix(u, root, v, a), mix(u, c, v, root)]
}

const unit = (v: Vec3.Vec3): Vec3.Vec3 => Vec3.scale(1 / Math.sqrt(dot(v, v)))(v)

/** Axes along a triangle's first side, within it, and out of it. */
const axesOf = ([a, b, c]: Triple): Mat3.Mat3 => {
  const along = unit(Vec3.subtract(b, a))
  const out = unit(cross(along, Vec3.subtract(c, a)))
  return Mat3.fromColumns(along, cross(out, along), out)
}

/** Up to four. The rays have length 1. None for points on a line. */
export const placementsOf = (points: Triple, rays: Triple): readonly Placement[] => {
  const [p, q, r] = points
  const side = Vec3.distanceSquared(q, r)
  const [pq, pr] = [Vec3.distanceSquared(p, q) / side, Vec3.distanceSquared(p, r) / side]
  const normal = cross(Vec3.subtract(q, p), Vec3.subtract(r, p))
  if (!(dot(normal, normal) > 1e-20 * pq * pr * side ** 2)) return []
  const [ab, ac, bc] = [dot(rays[0], rays[1]), dot(rays[0], rays[2]), dot(rays[1], rays[2])]
  const one: Triple = [
    [1, -ab, 0],
    [-ab, 1 - pq, pq * bc],
    [0, pq * bc, -pq],
  ]
  const two: Triple = [
    [1, 0, -ac],
    [0, -pr, pr * bc],
    [-ac, pr * bc, 1 - pr],
  ]
  const [first, second] = [one, two].map((cone) => ({
    cone,
    adjugate: adjugateOf(cone),
    determinant: dot(cone[0], cross(cone[1], cone[2])),
  }))
  const [base, lead] =
    Math.abs(second!.determinant) >= Math.abs(first!.determinant) ? [first!, second!] : [second!, first!]
  const [a, b, c] = [inner(lead.adjugate, base.cone), inner(base.adjugate, lead.cone), base.determinant]
  const share = lead.determinant === 0 ? 0 : cubicRoot(a / lead.determinant, b / lead.determinant, c / lead.determinant)
  const pair: Triple = [
    mix(base.cone[0], 1, lead.cone[0], share),
    mix(base.cone[1], 1, lead.cone[1], share),
    mix(base.cone[2], 1, lead.cone[2], share),
  ]
  const fromWorld = Mat3.transpose(axesOf(points))
  return planesOf(pair)
    .flatMap((plane) => cut(Math.abs(share) > 1 ? base.cone : lead.cone, plane))
    .filter(([x, y, z]) => x * y > 0 && y * z > 0)
    .map((depths) => {
      const scale =
        Math.sign(depths[0]) * Math.sqrt(side / Vec3.lengthSquared(mix(rays[1], depths[1], rays[2], -depths[2])))
      const seenAt = (i: 0 | 1 | 2): Vec3.Vec3 => Vec3.scale(scale * depths[i])(rays[i])
      const turn = Mat3.multiply(axesOf([seenAt(0), seenAt(1), seenAt(2)]), fromWorld)
      return { turn, shift: Vec3.subtract(seenAt(0), Mat3.transformVector(turn)(p)) }
    })
}
