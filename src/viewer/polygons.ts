// Areas of simple polygons, which need not be convex.
import * as Vec2 from '../algebra/Vec2.js'

export type Polygon = readonly Vec2.Vec2[]

/** Twice the area of a triangle, and negative if it runs clockwise. */
const turnOf = (a: Vec2.Vec2, b: Vec2.Vec2, c: Vec2.Vec2): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

interface Triangle {
  readonly corners: readonly [Vec2.Vec2, Vec2.Vec2, Vec2.Vec2]
  readonly area: number
}

/** Triangles whose signed areas add up to the polygon. */
const fanOf = (polygon: Polygon): Triangle[] =>
  polygon.slice(2).map((last, i) => {
    const corners = [polygon[0]!, polygon[i + 1]!, last] as const
    return { corners, area: turnOf(...corners) / 2 }
  })

const sumOf = (triangles: readonly Triangle[]): number => triangles.reduce((sum, { area }) => sum + area, 0)

export const areaOf = (polygon: Polygon): number => Math.abs(sumOf(fanOf(polygon)))

/** The part of a polygon where a linear function is not negative. */
export const cut = (polygon: Polygon, depthOf: (point: Vec2.Vec2) => number): Polygon =>
  polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length]!
    const [here, there] = [depthOf(from), depthOf(to)]
    return [...(here >= 0 ? [from] : []), ...(here * there < 0 ? [Vec2.lerp(from, to, here / (here - there))] : [])]
  })

/** The area that two polygons share, and its centroid, which is NaN if there is none. */
export const intersectionOf = (a: Polygon, b: Polygon): { readonly area: number; readonly centre: Vec2.Vec2 } => {
  const pieces = fanOf(b).flatMap(({ corners, area }) => {
    const sign = Math.sign(area)
    const inside = corners.reduce<Polygon>(
      (rest, from, i) => cut(rest, (point) => sign * turnOf(from, corners[(i + 1) % 3]!, point)),
      a,
    )
    return fanOf(inside).map((piece) => ({ ...piece, area: sign * piece.area }))
  })
  const total = sumOf(pieces)
  const meanAlong = (axis: 0 | 1): number =>
    pieces.reduce((sum, { corners: [p, q, r], area }) => sum + area * (p[axis] + q[axis] + r[axis]), 0) / (3 * total)
  return { area: Math.abs(total), centre: [meanAlong(0), meanAlong(1)] }
}
