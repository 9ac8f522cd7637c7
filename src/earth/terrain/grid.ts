// Between places and the columns and rows of a grid, which may be fractions.
import * as O from 'fp-ts/lib/Option.js'
import * as Mat2 from '../../algebra/Mat2.js'
import * as Vec2 from '../../algebra/Vec2.js'
import { valueAt } from '../../numeric/roots.js'
import { wrapLongitude } from '../Geodetic.js'
import type { Grid, WarpPolynomial, Terrain } from './types.js'

/** How far beyond its box a warp is trusted, as a multiple of the box. */
const WARP_REACH = 2

const valueOf = (polynomial: WarpPolynomial, x: number, y: number): number => {
  let value = 0
  for (let power = polynomial.length - 1; power >= 0; power--) value = value * y + valueAt(polynomial[power]!, x)
  return value
}

/** Gives the column, the row and the height of so many places. They are NaN far from a warped grid. */
export type Locate = (places: Float64Array, positions: Float64Array, count: number) => void

export const locator = ({ size, origin, spacing, isLocal, warp }: Grid): Locate => {
  const [halfWidth, halfHeight] = [(size[0] - 1) / 2, (size[1] - 1) / 2]
  const [middleX, middleY] = [origin[0] + halfWidth * spacing[0], origin[1] + halfHeight * spacing[1]]
  const [perX, perY] = [1 / spacing[0], 1 / spacing[1]]
  return (places, positions, count) => {
    for (let at = 0; at < 3 * count; at += 3) {
      const east = places[at]! - middleX
      const across = (isLocal || Math.abs(east) < 180 ? east : wrapLongitude(east)) * perX
      const down = (places[at + 1]! - middleY) * perY
      if (warp) {
        const [x, y] = [across / halfWidth, down / halfHeight]
        const isNear = Math.abs(x) <= WARP_REACH && Math.abs(y) <= WARP_REACH
        positions[at] = isNear ? valueOf(warp.column, x, y) : NaN
        positions[at + 1] = valueOf(warp.row, x, y)
      } else {
        positions[at] = across + halfWidth
        positions[at + 1] = down + halfHeight
      }
      positions[at + 2] = places[at + 2]!
    }
  }
}

export const positionIn = (grid: Grid): ((place: readonly number[]) => Vec2.Vec2) => {
  const [locate, numbers] = [locator(grid), new Float64Array(3)]
  return (place) => {
    numbers[0] = place[0]!
    numbers[1] = place[1]!
    locate(numbers, numbers, 1)
    return [numbers[0], numbers[1]]
  }
}

/** Undoes `positionIn`, with a longitude that is not wrapped. */
export const placeIn = (grid: Grid): ((position: Vec2.Vec2) => Vec2.Vec2) => {
  const inBox = (position: Vec2.Vec2): Vec2.Vec2 => Vec2.add(grid.origin, Vec2.multiply(grid.spacing, position))
  if (!grid.warp) return inBox
  // A projection is nearly linear, so the slopes in the middle serve for every step.
  const warped = positionIn(grid)
  const middle = Vec2.scale(0.5)(Vec2.subtract(grid.size, Vec2.one))
  const slope = (axis: Vec2.Vec2): Vec2.Vec2 =>
    Vec2.subtract(warped(inBox(Vec2.add(middle, axis))), warped(inBox(middle)))
  const back = Mat2.transformVector(
    O.toUndefined(Mat2.invert(Mat2.fromColumns(slope(Vec2.unitX), slope(Vec2.unitY)))) ?? Mat2.zero,
  )
  return (position) => {
    let guess = middle
    for (let steps = 0, miss = Infinity; steps < 50 && miss > 1e-6; steps++) {
      const error = Vec2.subtract(position, warped(inBox(guess)))
      ;[guess, miss] = [Vec2.add(guess, back(error)), Vec2.length(error)]
    }
    return inBox(guess)
  }
}

/** What rounding may put a place on the edge outside it, in cells. */
const EDGE = 1e-9

/** NaN off the grid, and in a cell with a void. On the edge of such a cell, only the posts of that edge count. */
export const heightAtPosition = (
  { size, heights }: Pick<Terrain, 'size' | 'heights'>,
  column: number,
  row: number,
): number => {
  if (!(column >= -EDGE && row >= -EDGE && column <= size[0] - 1 + EDGE && row <= size[1] - 1 + EDGE)) return NaN
  const [i, j] = [Math.floor(column + EDGE), Math.floor(row + EDGE)]
  const [x, y] = [column - i, row - j]
  const along = (at: number): number => (x > EDGE ? heights[at]! + x * (heights[at + 1]! - heights[at]!) : heights[at]!)
  const upper = along(j * size[0] + i)
  return y > EDGE ? upper + y * (along((j + 1) * size[0] + i) - upper) : upper
}
