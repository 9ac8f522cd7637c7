import * as Vec2 from '../algebra/Vec2.js'

/** As shares of an image or an area, clockwise from its top left. */
export const CORNERS: readonly Vec2.Vec2[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
]

/** The share at a place along the border, which is 0 at the top left and grows by 1 along each side, round and round. */
export const alongBorder = (place: number): Vec2.Vec2 => {
  const side = Math.floor(place)
  return Vec2.lerp(CORNERS.at(side % 4)!, CORNERS.at((side + 1) % 4)!, place - side)
}

/** Shares once around it, clockwise from its top left, with so many steps to a side. */
export const border = (steps: number): Vec2.Vec2[] =>
  CORNERS.flatMap((corner, i) =>
    Array.from({ length: steps }, (_, step) => Vec2.lerp(corner, CORNERS[(i + 1) % 4]!, step / steps)),
  )
