import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vertical } from '../../earth/datum.js'
import type { Grid } from '../../earth/terrain/types.js'
import { isNotFinite, parseNumber } from '../../text/number.js'
import { quote } from '../../text/wording.js'
import { faultIn } from './error.js'

/** Columns and rows of a raster: the first of each, and one past the last. */
export type Window = readonly [left: number, top: number, right: number, bottom: number]

/** Where the posts of a raster lie, in its own coordinate system. */
export type Placement = Pick<Grid, 'origin' | 'spacing'>

/** A grid of numbers in a file, of which nothing but the header is read yet. */
export interface Posts extends Placement, Pick<Grid, 'size'> {
  readonly name: string
  /** Hands over the rows of a window, whole or in pieces. A post that is masked or missing is NaN. */
  readonly read: (
    window: Window,
    put: (column: number, row: number, values: ArrayLike<number>) => void,
  ) => Promise<void> | void
}

/** What a file says of its numbers. */
export interface Declared {
  /** An EPSG code or WKT. */
  readonly crs?: string
  /** What it says of heights, where that is not a part of `crs`. */
  readonly vertical?: Partial<Vertical>
  readonly nodata?: number
  readonly scaling?: readonly [scale: number, offset: number]
  /** That of the numbers once they are scaled, as the file spells it. */
  readonly unit?: string
  /** GDAL's items about the whole file, where PROJ's grids say what they are. */
  readonly metadata?: Readonly<Partial<Record<string, string>>>
}

/** The numbers of a file as they are stored. */
export interface Raster extends Posts, Declared {}

export const DEGREES = 'EPSG:4326'

/** The point at a column and a row, which need not be whole. */
export const pointAt = ({ origin, spacing }: Placement, [column, row]: Vec2): Vec2 => [
  origin[0] + column * spacing[0],
  origin[1] + row * spacing[1],
]

/** Undoes `pointAt`. */
export const positionAt = ({ origin, spacing }: Placement, [x, y]: Vec2): Vec2 => [
  (x - origin[0]) / spacing[0],
  (y - origin[1]) / spacing[1],
]

/** The first post and the last. */
export const cornersOf = (grid: Grid): [Vec2, Vec2] => [
  grid.origin,
  pointAt(grid, [grid.size[0] - 1, grid.size[1] - 1]),
]

export const overlapOf = (a: Window, b: Window): Window | undefined => {
  const both = [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])] as const
  return both[0] < both[2] && both[1] < both[3] ? both : undefined
}

/** From GDAL's six numbers, which start at the outer corner of the first pixel. */
export const placementOf = (file: { readonly name: string }, transform: readonly number[]): Placement => {
  const [left = NaN, across = NaN, shearX, top = NaN, shearY, down = NaN] = transform
  if (shearX || shearY) throw faultIn(file, 'its grid is rotated; straighten it with gdalwarp')
  return { origin: [left + across / 2, top + down / 2], spacing: [across, down] }
}

/** From the texts that GDAL keeps about a band, in a TIFF or beside it. */
export const bandOf = (
  file: { readonly name: string },
  { unit, ...texts }: Readonly<Partial<Record<'nodata' | 'scale' | 'offset' | 'unit', string>>>,
): Pick<Declared, 'nodata' | 'scaling' | 'unit'> => {
  const [nodata, scale = 1, offset = 0] = (['nodata', 'scale', 'offset'] as const).map((key) => {
    const text = texts[key]?.trim()
    if (!text) return undefined
    const value = parseNumber(text)
    if (Number.isNaN(value) && !(key === 'nodata' && isNotFinite(text)))
      throw faultIn(file, `its ${key} is ${quote(text)}, which is no number`)
    return value
  })
  if (scale === 0) throw faultIn(file, 'its scale is 0, which would make every height the same')
  return { nodata, scaling: scale === 1 && offset === 0 ? undefined : [scale, offset], unit: unit?.trim() || undefined }
}
