import * as O from 'fp-ts/lib/Option.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Segment from '../../shape/Segment.js'
import * as Sphere from '../../shape/Sphere.js'
import * as Triangle from '../../shape/Triangle.js'
import { normalAlong } from './pointProbe.js'
import type { Probe } from './probe.js'

/** The multiple of `step` at which a point comes within `radius` of another that is `offset` away; Infinity for never. */
const reachPoint = (offset: Vec3.Vec3, step: Vec3.Vec3, radius: number): number => {
  const speed = Vec3.length(step)
  const ahead = Vec3.dot(offset, step) / speed
  const aside = Vec3.length(Vec3.cross(offset, step)) / speed
  return ahead > 0 && aside <= radius
    ? Math.max(ahead - Math.sqrt((radius - aside) * (radius + aside)), 0) / speed
    : Infinity
}

/** Likewise for the cylinder about an edge, without its ends. */
const reachEdge = (centre: Vec3.Vec3, step: Vec3.Vec3, radius: number, edge: Segment.Segment): number => {
  const axis = Segment.direction(edge)
  if (O.isNone(axis)) return Infinity
  const flatten = Vec3.projectOnPlane(axis.value)
  const offset = Vec3.subtract(edge.start, centre)
  const fraction = reachPoint(flatten(offset), flatten(step), radius)
  const along = fraction * Vec3.dot(step, axis.value) - Vec3.dot(offset, axis.value)
  return along >= 0 && along <= Segment.length(edge) ? fraction : Infinity
}

/** Likewise for the two faces, without their edges. */
const reachFace = (centre: Vec3.Vec3, step: Vec3.Vec3, radius: number, triangle: Triangle.Triangle): number => {
  const normal = normalAlong(step, triangle)
  const height = Vec3.dot(normal, Vec3.subtract(triangle.a, centre))
  const fraction = Math.max(height - radius, 0) / Vec3.dot(normal, step)
  if (!(height > 0 && fraction >= 0 && fraction <= 1)) return Infinity
  const weights = Triangle.toBarycentric(triangle)(Vec3.add(centre, Vec3.scale(fraction)(step)))
  return O.isSome(weights) && Math.min(...weights.value) >= 0 ? fraction : Infinity
}

const reachTriangle = (centre: Vec3.Vec3, step: Vec3.Vec3, radius: number, triangle: Triangle.Triangle): number =>
  Math.min(
    reachFace(centre, step, radius, triangle),
    ...Triangle.edges(triangle).map((edge) =>
      Math.min(reachEdge(centre, step, radius, edge), reachPoint(Vec3.subtract(edge.start, centre), step, radius)),
    ),
  )

/** The radius must be several skins. */
export const sphereProbe = (sphere: Sphere.Sphere, skin: number): Probe => {
  const { radius } = sphere
  const pointOn: Probe['pointOn'] = (position, triangle) =>
    Triangle.closestPoint(triangle)(Vec3.add(position, sphere.centre))
  const gapTo = (position: Vec3.Vec3, triangle: Triangle.Triangle): Vec3.Vec3 =>
    Vec3.subtract(pointOn(position, triangle), Vec3.add(position, sphere.centre))
  /** A centre on the triangle counts as being in front of it. */
  const normalOf = (gap: Vec3.Vec3, triangle: Triangle.Triangle): Vec3.UnitVec3 =>
    O.getOrElse(() => normalAlong(Vec3.zero, triangle))(Vec3.length(gap) > skin ? Vec3.normalize(gap) : O.none)

  return {
    bounds: Sphere.bounds(sphere),
    touch: (position, _, triangle) => {
      const gap = gapTo(position, triangle)
      return Vec3.length(gap) <= radius + skin ? normalOf(gap, triangle) : undefined
    },
    sweep: (position, step, support) => (triangle) => {
      const centre = Vec3.add(position, sphere.centre)
      if (support) {
        const gap = gapTo(position, triangle)
        if (Vec3.length(gap) < radius - skin) {
          // The distance to a triangle that does not shrink at first never does.
          const normal = normalOf(gap, triangle)
          return Vec3.dot(normal, step) > skin ? { fraction: 0, normal } : undefined
        }
        if (reachTriangle(centre, step, radius - skin, triangle) > 1) return undefined
      }
      const fraction = reachTriangle(centre, step, radius + skin / 2, triangle)
      if (fraction > 1) return undefined
      return { fraction, normal: normalOf(gapTo(Vec3.add(position, Vec3.scale(fraction)(step)), triangle), triangle) }
    },
    pointOn,
  }
}
