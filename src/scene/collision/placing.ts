// The limits that every position obeys, however it was reached.
import * as Vec3 from '../../algebra/Vec3.js'
import { lineCrossing } from '../../shape/watertight.js'
import { skinOf } from './cast.js'
import { bounds, type Hierarchy, sweep } from './hierarchy.js'
import type { Properties } from './types.js'

/** The position itself if it is in the cube. Otherwise each coordinate that is beyond a face is put just inside it. */
export const intoCube = ({ cube, cubeInset }: Properties, position: Vec3.Vec3): Vec3.Vec3 => {
  if (Vec3.Eq.equals(cube.size, Vec3.zero)) return position
  const confine = (axis: 0 | 1 | 2): number => {
    const centre = cube.centre[axis]
    const half = Math.abs(cube.size[axis]) / 2
    const inner = half - Math.min(Math.max(cubeInset, 0), half)
    if (position[axis] > centre + half) return centre + inner
    return position[axis] < centre - half ? centre - inner : position[axis]
  }
  return [confine(0), confine(1), confine(2)]
}

/** The position on the nearest surface at or below it, or else on the nearest above. Unchanged if there is neither. */
export const drop = (hierarchy: Hierarchy, position: Vec3.Vec3): Vec3.Vec3 => {
  if (hierarchy.facets.length === 0) return position
  const [x, y, z] = position
  // From z = 0, so that a crossing is its own height. The skin keeps a node on the slope that rounding put it under.
  const heightOf = lineCrossing([x, y, 0], Vec3.unitZ)
  const level = z + skinOf(bounds(hierarchy))
  let below = -Infinity
  let above = Infinity
  sweep(hierarchy, { min: [x, y, -Infinity], max: [x, y, Infinity] }, Vec3.zero, ({ a, b, c }) => {
    const height = heightOf(a, b, c)
    if (height <= level) below = Math.max(below, height)
    else if (height < above) above = height
    return 1
  })
  return [x, y, [below, above].find(Number.isFinite) ?? z]
}
