// The part of some tiles that lies in a box, as one grid.
import { type Area, boxOf } from '../../earth/area.js'
import type { Parts } from '../../earth/terrain/make.js'
import { rounded } from '../../text/wording.js'
import { type Band, LEEWAY, misaligned, stacked, voidsFor } from './bands.js'
import { faultIn } from './error.js'
import { cornersOf, overlapOf, pointAt, positionAt, type Posts, type Window } from './raster.js'

/** How many posts are read beyond the box. */
const MARGIN = 64

const windowOf = (raster: Posts, [west, south, east, north]: Area): Window => {
  const [left, top, right, bottom] = boxOf([positionAt(raster, [west, south]), positionAt(raster, [east, north])])
  return [
    Math.floor(left) - MARGIN,
    Math.floor(top) - MARGIN,
    Math.ceil(right) + 1 + MARGIN,
    Math.ceil(bottom) + 1 + MARGIN,
  ]
}

/** Where a tile lies in the grid of another. */
const placeOf = (tile: Posts, first: Posts): Window => {
  const [start, end] = [positionAt(first, tile.origin), positionAt(first, pointAt(tile, tile.size))]
  const [left, top] = [Math.round(start[0]), Math.round(start[1])]
  const window = [left, top, left + tile.size[0], top + tile.size[1]] as const
  if ([...start, ...end].every((edge, i) => Math.abs(edge - window[i]!) < LEEWAY)) return window
  throw misaligned(tile, first)
}

const overlaps = (tile: Posts, box: Area): boolean => {
  const [left, top, right, bottom] = windowOf(tile, box)
  return overlapOf([left + MARGIN, top + MARGIN, right - MARGIN, bottom - MARGIN], [0, 0, ...tile.size]) !== undefined
}

/** Tiles of one surface agree to this many metres where they overlap. */
const AGREEMENT = 0.01

/** Tiles whose posts line up. */
const joined = async (name: string, tiles: readonly Posts[], box: Area): Promise<Band> => {
  const first = tiles.at(-1)!
  const pieces = tiles.map((tile) => ({ tile, place: placeOf(tile, first) }))
  const [left, top, right, bottom] = overlapOf(
    windowOf(first, box),
    boxOf(pieces.flatMap(({ place }) => [place, place.slice(2)])),
  )!
  const size = [right - left, bottom - top] as const
  const heights = voidsFor(name, size)
  for (const { tile, place } of pieces) {
    const [x, y] = [place[0] - left, place[1] - top]
    const requireAgreement = (column: number, row: number, gap: number): void => {
      const post = [place[0] + column, place[1] + row, place[0] + column + 1, place[1] + row + 1] as const
      const other = pieces.find((piece) => piece.tile.name !== tile.name && overlapOf(piece.place, post))
      // A grid that goes round the Earth may meet itself.
      if (other)
        throw faultIn(
          tile,
          `it overlaps ${other.tile.name} and differs from it by ${rounded(gap, 3)} there, so they are not tiles of one DEM; pass the DEM's own file, or a folder of its tiles alone`,
          'mismatched-tiles',
        )
    }
    await tile.read(overlapOf([-x, -y, size[0] - x, size[1] - y], [0, 0, ...tile.size])!, (column, row, values) => {
      const start = (row + y) * size[0] + column + x
      for (let i = 0; i < values.length; i++) {
        const gap = Math.abs(values[i]! - heights[start + i]!)
        if (gap > AGREEMENT) requireAgreement(column + i, row, gap)
        if (!Number.isNaN(values[i])) heights[start + i] = values[i]!
      }
    })
  }
  return { name: first.name, size, spacing: first.spacing, heights, origin: pointAt(first, [left, top]) }
}

/** The grid, and the tiles that went into it. Undefined if none is near the box. With no box, all is read. */
export const mosaicOf = async <T extends Posts>(
  name: string,
  rasters: readonly T[],
  box: Area | undefined,
  isDegrees: boolean,
): Promise<{ readonly parts: Parts; readonly tiles: readonly T[] } | undefined> => {
  const all = boxOf(rasters.flatMap(cornersOf))
  const isWhole = !box || (isDegrees && box[2] - box[0] >= 360)
  const wanted: Area = isWhole ? [all[0], (box ?? all)[1], all[2], (box ?? all)[3]] : box
  const tiles = (isDegrees && !isWhole ? [-360, 360, 0] : [0])
    .flatMap((turn) => rasters.map((raster): T => ({ ...raster, origin: [raster.origin[0] + turn, raster.origin[1]] })))
    .filter((tile) => overlaps(tile, wanted))
  const likeOf = (tile: T): T => tiles.find((other) => Math.abs(other.spacing[0] / tile.spacing[0] - 1) < 1e-3)!
  const bands: Band[] = []
  for (const like of new Set(tiles.map(likeOf))) {
    const alike = tiles.filter((tile) => likeOf(tile) === like)
    bands.push(await joined(name, alike, wanted))
  }
  return bands.length === 0 ? undefined : { parts: stacked(name, bands), tiles }
}
