// Towards the poles, Copernicus, ALOS and SRTM space their columns wider in each band of latitude. The bands are joined on
// columns that include those of every one, so the ground between the posts of each stays as it is.
import { boxOf } from '../../earth/area.js'
import { heightAtPosition } from '../../earth/terrain/grid.js'
import type { Parts } from '../../earth/terrain/make.js'
import { faultIn, TerrainRefusal } from './error.js'
import { cornersOf, type Placement, pointAt, positionAt } from './raster.js'

/** Tiles of one spacing, already joined. It has the name of one of them. */
export interface Band extends Parts {
  readonly name: string
  readonly heights: Float32Array
}

/** A gigabyte of heights. */
const MOST_POSTS = 2 ** 28

/** How far posts may miss each other and still line up, as a share of their spacing. */
export const LEEWAY = 0.01

/** The finest band's columns are split into so many at most. */
const MOST_SPLITS = 12

/** The heights of a new grid. */
export const voidsFor = (name: string, size: Parts['size']): Float32Array => {
  if (size[0] * size[1] <= MOST_POSTS) return new Float32Array(size[0] * size[1]).fill(NaN)
  throw faultIn(
    { name },
    `${size.join('×')} of its posts are needed, and the limit is ${MOST_POSTS}; use a coarser grid, or crop the camera`,
    'too-large',
  )
}

export const misaligned = (tile: Pick<Band, 'name'>, other: Pick<Band, 'name'>): TerrainRefusal =>
  faultIn(
    tile,
    `its posts do not line up with those of ${other.name}; pass the DEM's own file, or join its tiles with gdalwarp`,
    'mismatched-tiles',
  )

/** The first and the last column and row of a band, among those of a grid. */
const endsIn = (grid: Placement, band: Band): number[] => cornersOf(band).flatMap((corner) => positionAt(grid, corner))

const isWhole = (x: number): boolean => Math.abs(x - Math.round(x)) < LEEWAY

/** One grid of bands that lie above one another. A row that two of them have is taken from the finer. */
export const stacked = (name: string, all: readonly Band[]): Parts => {
  const bands = all.toSorted((a, b) => Math.abs(b.spacing[0]) - Math.abs(a.spacing[0]))
  const finest = bands.at(-1)!
  if (bands.length === 1) return finest
  const grid = Array.from({ length: MOST_SPLITS }, (_, i) => ({
    origin: finest.origin,
    spacing: [finest.spacing[0] / (i + 1), finest.spacing[1]] as const,
  })).find((grid) => bands.every((band) => [...endsIn(grid, band), band.spacing[0] / grid.spacing[0]].every(isWhole)))
  if (!grid) throw misaligned(bands[0]!, finest)
  const places = bands.map((band) => {
    const ends = endsIn(grid, band).map(Math.round)
    const [left = 0, top = 0, right = 0, bottom = 0] = ends
    if (bottom - top !== band.size[1] - 1 || right < left) throw misaligned(band, finest)
    return { band, ends, left, top, right, bottom }
  })
  for (const a of places)
    for (const b of places) if (a !== b && a.top < b.bottom && b.top < a.bottom) throw misaligned(a.band, b.band)
  const [left, top, right, bottom] = boxOf(places.flatMap(({ ends }) => [ends, ends.slice(2)]))
  const size = [right - left + 1, bottom - top + 1] as const
  const heights = voidsFor(name, size)
  for (const place of places) {
    const split = Math.round(place.band.spacing[0] / grid.spacing[0])
    for (let row = place.top; row <= place.bottom; row++)
      for (let column = place.left; column <= place.right; column++) {
        const height = heightAtPosition(place.band, (column - place.left) / split, row - place.top)
        if (!Number.isNaN(height)) heights[(row - top) * size[0] + column - left] = height
      }
  }
  return { size, spacing: grid.spacing, heights, origin: pointAt(grid, [left, top]) }
}
