import type { Vec2 } from '../../algebra/Vec2.js'

/** A polynomial in x and y: for each power of y, from 0 up, the coefficients of the powers of x. */
export type WarpPolynomial = readonly (readonly number[])[]

/**
 * The column and the row of a place, for a grid in a map projection. Its x and y run from −1 to 1 across the box that
 * `origin`, `spacing` and `size` give, which must hold the grid.
 */
export interface Warp {
  readonly column: WarpPolynomial
  readonly row: WarpPolynomial
}

/** Where the posts of a grid lie. */
export interface Grid {
  readonly size: readonly [columns: number, rows: number]
  /** The longitude and latitude of the first post itself, and not of a corner of its pixel. */
  readonly origin: Vec2
  /** From one column to the next, and from one row to the next. The second is negative where north comes first. */
  readonly spacing: Vec2
  /** Whether places are the x and y of a level world with z up, in place of degrees. */
  readonly isLocal?: boolean
  readonly warp?: Warp
}

/** Ground that is bilinear between the posts of a grid. A cell with a void at any corner has none. It comes from `make`. */
export interface Terrain extends Grid {
  /** Row by row, in metres above the WGS 84 ellipsoid, with NaN for a void. */
  readonly heights: Float32Array
  /** The lowest and the highest. */
  readonly range: readonly [low: number, high: number]
  /** For ever larger blocks of cells, a height that the ground in each stays under. */
  readonly peaks: readonly Float32Array[]
}

/** Why some heights are no terrain. */
export interface TerrainError {
  /**
   * - `bad-grid`: the size is not whole or is under 2×2, or a spacing is 0.
   * - `wrong-length`: there are more heights than posts, or fewer.
   * - `not-finite`: a height is infinite, or a number of the origin, the spacing or the warp is not finite.
   * - `empty`: every post is a void.
   */
  readonly code: 'bad-grid' | 'wrong-length' | 'not-finite' | 'empty'
  readonly message: string
}
