// The part of some tiles that lies in a box, as one grid.
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Parts } from '../../camera/terrain/make.js'
import { type Area, boxOf } from './area.js'
import { faultIn, overlapOf, type Raster, type Window } from './raster.js'

/** A gigabyte of heights. */
const MOST_POSTS = 2 ** 28

/** How many posts are read beyond the box. */
const MARGIN = 64

const cornersOf = ({ size, origin, spacing }: Raster): Vec2[] => [
  origin,
  [origin[0] + (size[0] - 1) * spacing[0], origin[1] + (size[1] - 1) * spacing[1]],
]

const positionIn = ({ origin, spacing }: Raster, [x, y]: Vec2): Vec2 => [
  (x - origin[0]) / spacing[0],
  (y - origin[1]) / spacing[1],
]

const windowOf = (raster: Raster, [west, south, east, north]: Area): Window => {
  const [left, top, right, bottom] = boxOf([positionIn(raster, [west, south]), positionIn(raster, [east, north])])
  return [
    Math.floor(left) - MARGIN,
    Math.floor(top) - MARGIN,
    Math.ceil(right) + 1 + MARGIN,
    Math.ceil(bottom) + 1 + MARGIN,
  ]
}

/** Where a tile lies in the grid of another. */
const placeOf = (tile: Raster, first: Raster): Window => {
  const [start, end] = [0, 1].map((share) =>
    positionIn(first, [
      tile.origin[0] + share * tile.size[0] * tile.spacing[0],
      tile.origin[1] + share * tile.size[1] * tile.spacing[1],
    ]),
  ) as [Vec2, Vec2]
  const [left, top] = [Math.round(start[0]), Math.round(start[1])]
  const window = [left, top, left + tile.size[0], top + tile.size[1]] as const
  if ([...start, ...end].every((edge, i) => Math.abs(edge - window[i]!) < 0.01)) return window
  throw faultIn(tile, `its posts do not line up with those of ${first.name}; join the tiles with gdalwarp`)
}

/** Where tiles overlap, the later one counts. Undefined if none is near the box. With no box, all is read. */
export const mosaicOf = async (
  name: string,
  rasters: readonly Raster[],
  box: Area | undefined,
  isDegrees: boolean,
): Promise<Parts | undefined> => {
  const all = boxOf(rasters.flatMap(cornersOf))
  const isWhole = !box || (isDegrees && box[2] - box[0] >= 360)
  const wanted: Area = isWhole ? [all[0], (box ?? all)[1], all[2], (box ?? all)[3]] : box
  const tiles = (isDegrees && !isWhole ? [-360, 360, 0] : [0])
    .flatMap((turn) =>
      rasters.map((raster): Raster => ({ ...raster, origin: [raster.origin[0] + turn, raster.origin[1]] })),
    )
    .filter((tile) => {
      const [left, top, right, bottom] = windowOf(tile, wanted)
      return overlapOf([left + MARGIN, top + MARGIN, right - MARGIN, bottom - MARGIN], [0, 0, ...tile.size])
    })
  const first = tiles.at(-1)
  if (!first) return undefined
  const pieces = tiles.map((tile) => ({ tile, place: placeOf(tile, first) }))
  const [left, top, right, bottom] = overlapOf(
    windowOf(first, wanted),
    boxOf(pieces.flatMap(({ place }) => [place, place.slice(2)])),
  )!
  const size = [right - left, bottom - top] as const
  if (size[0] * size[1] > MOST_POSTS)
    throw faultIn(
      { name },
      `${size.join('×')} of its posts are needed, and the limit is ${MOST_POSTS}; use a coarser grid, or crop the camera`,
    )
  const heights = new Float32Array(size[0] * size[1]).fill(NaN)
  for (const { tile, place } of pieces) {
    const [x, y] = [place[0] - left, place[1] - top]
    await tile.read(overlapOf([-x, -y, size[0] - x, size[1] - y], [0, 0, ...tile.size])!, (column, row, values) => {
      const start = (row + y) * size[0] + column + x
      for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) heights[start + i] = values[i]!
    })
  }
  const { origin, spacing } = first
  return { size, spacing, heights, origin: [origin[0] + left * spacing[0], origin[1] + top * spacing[1]] }
}
