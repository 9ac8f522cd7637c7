// A grid in a map projection keeps its own posts. The core knows no projections, so it is given one as polynomials.
import { distance, type Vec2 } from '../../algebra/Vec2.js'
import { areaOf, latticeOf, outlineOf, pointIn, widened } from '../../earth/area.js'
import { positionIn } from '../../earth/terrain/grid.js'
import type { Grid, WarpPolynomial } from '../../earth/terrain/types.js'
import { leastSquares } from '../../numeric/leastSquares.js'
import type { Crs } from '../crs/crs.js'
import { cornersOf, pointAt, positionAt } from './raster.js'

/** In metres. */
const TOLERANCE = 1e-4

/** Some 2 km, so that a line of sight is known before it reaches a small grid. */
const MARGIN = 0.02

const DEGREES = [3, 4, 5, 6, 8, 10, 12]

const fitted = (points: readonly Vec2[], values: readonly number[], degree: number): WarpPolynomial => {
  const powers = Array.from({ length: degree + 1 }, (_, ofY) =>
    Array.from({ length: degree + 1 - ofY }, (_, ofX) => [ofX, ofY] as const),
  )
  const terms = points.map(([x, y]) => powers.flat().map(([ofX, ofY]) => x ** ofX * y ** ofY))
  const unknowns = [...leastSquares(terms, values).unknowns]
  return powers.map(({ length }) => unknowns.splice(0, length))
}

/** Where a place lies on a map. Longitudes may run from 0 to 360 there, so one is taken within half a turn of `near`. */
export const onMap = (crs: Crs, place: Vec2, near: number): Vec2 => {
  const [x, y] = crs.fromDegrees(place)
  return [crs.isGeographic ? x + 360 * Math.round((near - x) / 360) : x, y]
}

export const middleOf = (grid: Grid): Vec2 => pointAt(grid, [(grid.size[0] - 1) / 2, (grid.size[1] - 1) / 2])

/** The grid by longitude and latitude. Undefined if no polynomial follows the projection, as near a pole. */
export const warped = (map: Grid, crs: Crs): Grid | undefined => {
  const [{ size, origin, spacing }, [middle]] = [map, middleOf(map)]
  const [first, last] = cornersOf(map)
  const outline = outlineOf([...first, ...last], 16)
  const staysPut = (point: Vec2): boolean =>
    distance(onMap(crs, point, point[0]), point) * crs.metresPerUnit < TOLERANCE
  if (crs.isGeographic && outline.every(staysPut)) return { size, origin, spacing }
  const box = widened(areaOf(outline.map(crs.toDegrees)), MARGIN)
  const placeOf = ([x, y]: Vec2): Vec2 => pointIn(box, [(x + 1) / 2, (y + 1) / 2])
  const exact = (point: Vec2): Vec2 => positionAt(map, onMap(crs, placeOf(point), middle))
  const nodes = latticeOf([-1, -1, 1, 1], 16).map(([x, y]): Vec2 => [
    Math.sin((x * Math.PI) / 2),
    Math.sin((y * Math.PI) / 2),
  ])
  const positions = nodes.map(exact)
  const [columns, rows] = [positions.map(([column]) => column), positions.map(([, row]) => row)]
  for (const degree of DEGREES) {
    const grid: Grid = {
      size,
      origin: [box[0], box[1]],
      spacing: [(box[2] - box[0]) / (size[0] - 1), (box[3] - box[1]) / (size[1] - 1)],
      warp: { column: fitted(nodes, columns, degree), row: fitted(nodes, rows, degree) },
    }
    const positionOf = positionIn(grid)
    const isClose = (point: Vec2): boolean =>
      exact(point).every(
        (value, axis) =>
          Math.abs((value - positionOf(placeOf(point))[axis]!) * spacing[axis]!) * crs.metresPerUnit < TOLERANCE,
      )
    if (latticeOf([-1, -1, 1, 1], 13).every(isClose)) return grid
  }
  return undefined
}
