// The region in front of several planes. It may be unbounded.
import * as O from 'fp-ts/lib/Option.js'
import * as Scalar from '../algebra/Scalar.js'
import * as Vec3 from '../algebra/Vec3.js'
import { nearestTo } from './nearest.js'
import * as Plane from './Plane.js'

export const isInFrontOfAll = (planes: readonly Plane.Plane[], point: Vec3.Vec3): boolean =>
  planes.every((plane) => Plane.signedDistance(plane)(point) >= 0)

/** The nearest point of what the planes leave of a line, if they leave any. */
const closestOnEdge = (line: Plane.Line, planes: readonly Plane.Plane[], point: Vec3.Vec3): readonly Vec3.Vec3[] => {
  let from = -Infinity
  let to = Infinity
  for (const plane of planes) {
    const height = Plane.signedDistance(plane)(line.point)
    const rate = Vec3.dot(plane.normal, line.direction)
    if (rate > 0) from = Math.max(from, -height / rate)
    else if (rate < 0) to = Math.min(to, -height / rate)
    else if (height < 0) return []
  }
  const along = Scalar.clamp(from, to)(Vec3.dot(point, line.direction))
  return from <= to && Number.isFinite(along) ? [Vec3.add(line.point, Vec3.scale(along)(line.direction))] : []
}

/** The nearest point is the point itself, its foot on a face, or on an edge. None if the region is empty. */
export const closestInFront = (planes: readonly Plane.Plane[], point: Vec3.Vec3): O.Option<Vec3.Vec3> => {
  if (isInFrontOfAll(planes, point)) return O.some(point)
  const candidates = planes.flatMap((face, i) => {
    const others = planes.filter((_, j) => j !== i)
    const foot = Plane.closestPoint(face)(point)
    const onEdges = others.slice(0, i).flatMap((neighbour, j) => {
      const edge = Plane.commonLine(face, neighbour)
      const rest = others.filter((_, k) => k !== j)
      return O.isSome(edge) ? closestOnEdge(edge.value, rest, point) : []
    })
    return isInFrontOfAll(others, foot) ? [foot, ...onEdges] : onEdges
  })
  return candidates.length === 0 ? O.none : O.some(nearestTo(point, candidates))
}
