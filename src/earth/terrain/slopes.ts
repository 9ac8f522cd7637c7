import * as Vec2 from '../../algebra/Vec2.js'
import { valueAt } from '../../numeric/roots.js'
import { heightAtPosition, positionIn } from './grid.js'
import type { Grid, Terrain, WarpPolynomial } from './types.js'

const derivativeOf = (coefficients: readonly number[]): readonly number[] =>
  coefficients.slice(1).map((coefficient, power) => (power + 1) * coefficient)

const gradientOf = (polynomial: WarpPolynomial, x: number, y: number): Vec2.Vec2 => {
  const [values, slopes] = [
    polynomial.map((row) => valueAt(row, x)),
    polynomial.map((row) => valueAt(derivativeOf(row), x)),
  ]
  return [valueAt(slopes, y), valueAt(derivativeOf(values), y)]
}

/** The derivatives of the column, and of the row, by the two coordinates of a place. */
const positionSlopes = (grid: Grid): ((place: readonly number[]) => readonly [Vec2.Vec2, Vec2.Vec2]) => {
  const { size, spacing, warp } = grid
  const inBox = positionIn({ ...grid, warp: undefined })
  const half = Vec2.scale(0.5)(Vec2.subtract(size, Vec2.one))
  return (place) => {
    if (!warp)
      return [
        [1 / spacing[0], 0],
        [0, 1 / spacing[1]],
      ]
    const [column, row] = inBox(place)
    const slopesOf = (polynomial: WarpPolynomial): Vec2.Vec2 => {
      const [byX, byY] = gradientOf(polynomial, column / half[0] - 1, row / half[1] - 1)
      return [byX / (half[0] * spacing[0]), byY / (half[1] * spacing[1])]
    }
    return [slopesOf(warp.column), slopesOf(warp.row)]
  }
}

/** How the ground rises with the two coordinates of a place. Between two cells it is the slope of the later one. NaN in a void. */
export const slopesOf = (terrain: Terrain): ((place: readonly number[]) => Vec2.Vec2) => {
  const [positionOf, positionSlopesAt] = [positionIn(terrain), positionSlopes(terrain)]
  const cellOf = (position: number, count: number): number => Math.max(0, Math.min(Math.floor(position), count - 2))
  return (place) => {
    const [column, row] = positionOf(place)
    const [i, j] = [cellOf(column, terrain.size[0]), cellOf(row, terrain.size[1])]
    const byColumn = heightAtPosition(terrain, i + 1, row) - heightAtPosition(terrain, i, row)
    const byRow = heightAtPosition(terrain, column, j + 1) - heightAtPosition(terrain, column, j)
    const [ofColumn, ofRow] = positionSlopesAt(place)
    return Vec2.add(Vec2.scale(byColumn)(ofColumn), Vec2.scale(byRow)(ofRow))
  }
}
