import * as Vec2 from '../algebra/Vec2.js'
import { outerEdges } from '../camera/ground.js'
import type { Camera } from '../camera/types.js'
import { along } from './sketch.js'

/** The pixel that is these shares of the way across and down an image, from outer edge to outer edge. */
export const pixelAt = (camera: Camera, share: Vec2.Vec2): Vec2.Vec2 => {
  const [first, last] = outerEdges(camera)
  return Vec2.add(first, Vec2.multiply(Vec2.subtract(last, first), share))
}

/** As shares of an image, clockwise from its top left. */
export const CORNERS: readonly Vec2.Vec2[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
]

/** Shares once around an image, clockwise from its top left, with so many steps to a side. */
export const border = (steps: number): Vec2.Vec2[] =>
  CORNERS.flatMap((corner, i) => along(steps, (share) => Vec2.lerp(corner, CORNERS[(i + 1) % 4]!, share)).slice(0, -1))
