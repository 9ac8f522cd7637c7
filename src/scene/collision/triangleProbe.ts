// Two triangles are apart exactly when their shadows on one of a few axes are. So a moving one first meets the other when
// the last of those shadows do, and that axis is the normal.
import * as O from 'fp-ts/lib/Option.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { nearestTo } from '../../shape/nearest.js'
import { accurateCross } from '../../shape/products.js'
import * as Segment from '../../shape/Segment.js'
import * as Triangle from '../../shape/Triangle.js'
import { normalAlong } from './pointProbe.js'
import type { Meeting, Probe } from './probe.js'

/** The shadows on `axis` overlap while the moving triangle is shifted along it by `low` to `high`. */
interface Overlap {
  readonly axis: Vec3.UnitVec3
  readonly low: number
  readonly high: number
}

const overlapOn = (axis: Vec3.UnitVec3, moving: Triangle.Triangle, fixed: Triangle.Triangle): Overlap => {
  const movingA = Vec3.dot(axis, moving.a)
  const movingB = Vec3.dot(axis, moving.b)
  const movingC = Vec3.dot(axis, moving.c)
  const fixedA = Vec3.dot(axis, fixed.a)
  const fixedB = Vec3.dot(axis, fixed.b)
  const fixedC = Vec3.dot(axis, fixed.c)
  return {
    axis,
    low: Math.min(fixedA, fixedB, fixedC) - Math.max(movingA, movingB, movingC),
    high: Math.max(fixedA, fixedB, fixedC) - Math.min(movingA, movingB, movingC),
  }
}

/** Offers the overlap on each axis, the fixed triangle's normal first, until one shows that they stay apart. */
const someOverlap = (
  moving: Triangle.Triangle,
  fixed: Triangle.Triangle,
  separates: (overlap: Overlap) => boolean,
): boolean => {
  const along = (axis: O.Option<Vec3.UnitVec3>): boolean =>
    O.isSome(axis) && separates(overlapOn(axis.value, moving, fixed))
  const normals = [Triangle.normal(fixed), Triangle.normal(moving)]
  if (normals.some(along) || [Vec3.unitX, Vec3.unitY, Vec3.unitZ].map(O.some).some(along)) return true
  const across = (first: readonly Vec3.Vec3[], second: readonly Vec3.Vec3[]): boolean =>
    first.some((u) => second.some((v) => along(Vec3.normalize(accurateCross(u, v)))))
  const movingEdges = Triangle.edges(moving).map(Segment.toVector)
  const fixedEdges = Triangle.edges(fixed).map(Segment.toVector)
  // The second set of axes is for triangles in one plane, where either normal will do.
  const shared = normals.filter(O.isSome).map((normal) => normal.value)
  return across(movingEdges, fixedEdges) || across(shared.slice(0, 1), [...movingEdges, ...fixedEdges])
}

const gapOf = ({ low, high }: Overlap): number => Math.max(low, -high)

const towardFixed = ({ axis, low, high }: Overlap): Vec3.UnitVec3 => (low > -high ? axis : Vec3.negate(axis))

/** Whether shadows that at most touch on one side do no more than that at the end of a step. */
const glides = ({ low, high }: Overlap, shift: number, skin: number): boolean =>
  low >= -skin && high <= skin
    ? Math.abs(shift) <= skin
    : Math.min(low, low - shift) >= -skin || Math.max(high, high - shift) <= skin

const firstMeeting = (
  moving: Triangle.Triangle,
  fixed: Triangle.Triangle,
  step: Vec3.Vec3,
  skin: number,
  isResting: boolean,
): Meeting | undefined => {
  const entries: Meeting[] = []
  let entry = -Infinity
  let exit = Infinity
  const staysApart = someOverlap(moving, fixed, (overlap) => {
    const shift = Vec3.dot(overlap.axis, step)
    if (isResting && glides(overlap, shift, skin)) return true
    if (shift === 0) return gapOf(overlap) > skin / 2
    const atLow = (overlap.low - skin / 2) / shift
    const atHigh = (overlap.high + skin / 2) / shift
    const fraction = Math.min(atLow, atHigh)
    entries.push({ fraction, normal: shift > 0 ? overlap.axis : Vec3.negate(overlap.axis) })
    entry = Math.max(entry, fraction)
    exit = Math.min(exit, Math.max(atLow, atHigh))
    return Math.max(entry, 0) > Math.min(exit, 1)
  })
  if (staysApart) return undefined
  // Of axes that close together, the first: the edges between a flat wall's triangles must not turn a body aside.
  const last = entries.find(({ fraction, normal }) => (entry - fraction) * Vec3.dot(normal, step) <= skin)
  return last && { fraction: Math.max(entry, 0), normal: last.normal }
}

const nearestPointOf = (fixed: Triangle.Triangle, moving: Triangle.Triangle): Vec3.Vec3 => {
  const links = [
    ...Triangle.corners(moving).map((start) => ({ start, end: Triangle.closestPoint(fixed)(start) })),
    ...Triangle.corners(fixed).map((end) => ({ start: Triangle.closestPoint(moving)(end), end })),
    ...Triangle.edges(moving).flatMap((a) => Triangle.edges(fixed).map((b) => Segment.shortestBetween(a, b))),
  ]
  const gaps = links.map(Segment.toVector)
  return links[gaps.indexOf(nearestTo(Vec3.zero, gaps))]!.end
}

/** How far a mesh reaches to the front of a triangle's plane, and how far behind it. */
type Reach = readonly [front: number, back: number]

const reachOf = (mesh: readonly Vec3.Vec3[], position: Vec3.Vec3, triangle: Triangle.Triangle): Reach => {
  const inward = normalAlong(Vec3.zero, triangle)
  const level = Vec3.dot(inward, Vec3.subtract(triangle.a, position))
  const heights = mesh.map((corner) => level - Vec3.dot(inward, corner))
  return [heights.reduce((a, b) => Math.max(a, b)), -heights.reduce((a, b) => Math.min(a, b))]
}

/** The normal that leads away from the side where most of a mesh is; from the front, if it is evenly split. */
const deeper = ([front, back]: Reach, triangle: Triangle.Triangle, skin: number): Vec3.UnitVec3 => {
  const inward = normalAlong(Vec3.zero, triangle)
  return back > front + skin ? Vec3.negate(inward) : inward
}

/** One triangle of a mesh. The corners of the whole `mesh` decide on which side of the target it belongs, if it overlaps. */
export const triangleProbe = (piece: Triangle.Triangle, mesh: readonly Vec3.Vec3[], skin: number): Probe => ({
  bounds: Triangle.bounds(piece),
  touch: (position, _, fixed) => {
    const overlaps: Overlap[] = []
    const isApart = someOverlap(Triangle.translate(position)(piece), fixed, (overlap) => {
      overlaps.push(overlap)
      return gapOf(overlap) > skin
    })
    if (isApart) return undefined
    const widest = overlaps.reduce((a, b) => (gapOf(b) > gapOf(a) + skin ? b : a))
    return gapOf(widest) < -skin ? deeper(reachOf(mesh, position, fixed), fixed, skin) : towardFixed(widest)
  },
  sweep: (position, step, support) => (fixed) => {
    const meeting = firstMeeting(Triangle.translate(position)(piece), fixed, step, skin, support !== undefined)
    if (!meeting || !support) return meeting
    const reach = reachOf(mesh, position, fixed)
    const isSunk = Math.min(...reach, ...reachOf(mesh, position, support)) > skin
    if (meeting.fraction > 0 && !isSunk) return meeting
    // The pieces of a sunken mesh meet the target on their way out too, so the direction of the whole decides.
    const normal = deeper(reach, fixed, skin)
    return Vec3.dot(normal, step) > skin ? { fraction: meeting.fraction, normal } : undefined
  },
  pointOn: (position, fixed) => nearestPointOf(fixed, Triangle.translate(position)(piece)),
})
