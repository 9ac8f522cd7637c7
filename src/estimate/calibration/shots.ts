// The views of one camera, made ready: their points are measured from the middle of what was seen at that moment.
import * as Vec3 from '../../algebra/Vec3.js'
import type { ControlPoint } from '../../camera/editing.js'
import { indicesTo, pick, scatteredAt } from '../../numeric/spacing.js'
import { spreadOf } from '../spread.js'

/** A view that can settle a pose. */
export interface Shot {
  readonly moment: number
  readonly corners: readonly ControlPoint[]
  /** The same as columns: x, y and z, and x and y. */
  readonly points: Float64Array
  readonly pixels: Float64Array
  /** Of the plane that is nearest to the points. */
  readonly centroid: Vec3.Vec3
  readonly normal: Vec3.Vec3
  /** How far they are from that plane, as a share of their width. */
  readonly relief: number
}

type Layout = Pick<Shot, 'centroid' | 'normal' | 'relief'>

export const LEAST_CORNERS = 4

/** At most so many items, from all over the list. */
export const scattered = <A>(items: readonly A[], most: number): readonly A[] => {
  if (items.length <= most) return items
  const chosen = new Set<number>()
  for (let k = 0; chosen.size < most; k++) chosen.add(scatteredAt(k, items.length))
  return pick(items, [...chosen])
}

/** How some corners lie. Undefined if they are too few or on a line, and so settle no pose. */
export const layoutOf = (corners: readonly ControlPoint[]): Layout | undefined => {
  if (corners.length < LEAST_CORNERS) return undefined
  const { centroid, normal, sizes } = spreadOf(corners.map(({ point }) => point))
  return sizes[1]! > 1e-3 * sizes[0]! ? { centroid, normal, relief: sizes[2]! / sizes[0]! } : undefined
}

/** For each moment, a place among its points. Turning about it keeps a turn apart from a shift, however far the origin is. */
export const originsOf = (views: readonly (readonly (readonly ControlPoint[])[])[]): Vec3.Vec3[] =>
  indicesTo(views[0]!.length).map((moment) => {
    const some = views.flatMap((ofCamera) => scattered(ofCamera[moment]!, 15))
    return some.length > 0 ? Vec3.scale(1 / some.length)(some.map(({ point }) => point).reduce(Vec3.add)) : Vec3.zero
  })

const shotOf = (moment: number, corners: readonly ControlPoint[], { centroid, normal, relief }: Layout): Shot => {
  const [points, pixels] = [new Float64Array(3 * corners.length), new Float64Array(2 * corners.length)]
  corners.forEach(({ point, pixel }, i) => {
    for (let axis = 0; axis < 3; axis++) points[3 * i + axis] = point[axis]!
    for (let axis = 0; axis < 2; axis++) pixels[2 * i + axis] = pixel[axis]!
  })
  return { moment, corners, points, pixels, centroid, normal, relief }
}

export const shotsOf = (views: readonly (readonly ControlPoint[])[], origins: readonly Vec3.Vec3[]): Shot[] =>
  views.flatMap((view, moment) => {
    const corners = view.map(({ point, pixel }) => ({ point: Vec3.subtract(point, origins[moment]!), pixel }))
    const layout = layoutOf(corners)
    return layout ? shotOf(moment, corners, layout) : []
  })

/** The same views with fewer corners, which are enough for a start. */
export const thinned = (shots: readonly Shot[]): Shot[] => {
  const most = Math.max(12, Math.ceil(300 / shots.length))
  return shots.map((shot) => shotOf(shot.moment, scattered(shot.corners, most), shot))
}
