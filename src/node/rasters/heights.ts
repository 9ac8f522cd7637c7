// A file or a folder of heights, as a terrain.
import * as E from 'fp-ts/lib/Either.js'
import { distance } from '../../algebra/Vec2.js'
import { type Area, boxOf, latticeOf, pointIn } from '../../earth/area.js'
import { make } from '../../earth/terrain/make.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { type Crs, crsDefined, crsNamed } from '../crs/crs.js'
import { refuseCrs } from '../crs/error.js'
import { withDisk } from '../files/disk.js'
import { faultIn } from './error.js'
import { mosaicOf } from './mosaic.js'
import type { Raster } from './raster.js'
import { rastersAt } from './rasters.js'
import { type Setting, type Tile, tileOf } from './tile.js'
import { middleOf, onMap, warped } from './warp.js'

/** What the user says of some files. */
export interface Choices extends Pick<Setting, 'advice' | 'isLiteral'> {
  /** A coordinate system to take in place of their own. */
  readonly crs?: string
}

/** A part of the ground, with its heights above what its tiles declare. */
export interface Heights {
  readonly terrain: Terrain
  readonly tiles: readonly Tile[]
  /** On the accuracy of the shift from its datum to WGS 84. */
  readonly note?: string
}

/** The ground in an area, or all of it. Undefined if there is none. */
export type ReadHeights = (area?: Area) => Promise<Heights | undefined>

/** A raster's own system is looked up only where the user's leaves something open. */
const settingOf = async (raster: Raster, { crs: name, ...choices }: Choices): Promise<Setting> => {
  const given = name === undefined ? undefined : await crsNamed(name)
  if (given && E.isLeft(given)) throw faultIn(raster, given.left.message, given.left.code)
  if (given?.right.vertical) return { ...choices, crs: given.right, vertical: given.right.vertical, isGiven: true }
  const own =
    raster.crs === undefined
      ? refuseCrs('unknown-crs', 'it does not say what its coordinate system is')
      : await crsDefined(raster.crs, 'its coordinate system')
  const crs = given ?? own
  if (E.isLeft(crs)) throw faultIn(raster, `${crs.left.message}; ${choices.advice}`, crs.left.code)
  return { ...choices, crs: crs.right, vertical: E.isRight(own) ? own.right.vertical : undefined, isGiven: false }
}

/** In degrees, about a centimetre. */
const SAME_PLACE = 1e-7

/** Tiles may spell their one system differently, as where only some have an `.aux.xml`. */
const tilesOf = async (rasters: readonly Raster[], choices: Choices): Promise<{ crs: Crs; tiles: Tile[] }> => {
  const [first] = rasters as [Raster]
  const settings = new Map([[first.crs, await settingOf(first, choices)]])
  const { crs } = settings.get(first.crs)!
  for (const raster of rasters) {
    if (settings.has(raster.crs)) continue
    const setting = await settingOf(raster, choices)
    const isSame = distance(crs.toDegrees(raster.origin), setting.crs.toDegrees(raster.origin)) < SAME_PLACE
    if (!isSame)
      throw faultIn(
        raster,
        `its coordinate system is not that of ${first.name}; join the tiles with gdalwarp`,
        'mismatched-tiles',
      )
    settings.set(raster.crs, setting)
  }
  return { crs, tiles: rasters.map((raster) => tileOf(raster, settings.get(raster.crs)!)) }
}

/** Reads the headers once, and lends `work` a way to read areas. */
export const withHeights = <A>(path: string, choices: Choices, work: (read: ReadHeights) => Promise<A>): Promise<A> =>
  withDisk(async (disk) => {
    const { crs, tiles: all } = await tilesOf(await rastersAt(disk, path), choices)
    const noteAt = (place: readonly number[]): string | undefined => {
      const shift = crs.shiftAt(place)
      if (E.isLeft(shift)) throw faultIn({ name: path }, shift.left.message, shift.left.code)
      return shift.right && `${path}: ${shift.right}`
    }
    return work(async (area) => {
      const box = area && boxOf(latticeOf(area, 17).map((place) => onMap(crs, place, place[0])))
      if (box?.[0] === Infinity) noteAt(pointIn(area!, [0.5, 0.5]))
      const mosaic = await mosaicOf(path, all, box, crs.isGeographic)
      if (!mosaic || mosaic.parts.size.includes(1)) return undefined
      const { parts, tiles } = mosaic
      const middle = crs.toDegrees(middleOf(parts))
      if (middle.some(Number.isNaN))
        throw faultIn(
          { name: path },
          `it lies where its coordinate system has no tie to WGS 84; if that is not its system, ${choices.advice}`,
          'no-datum-shift',
        )
      const note = noteAt(middle)
      const grid = warped(parts, crs)
      if (!grid)
        throw faultIn(
          { name: path },
          'its projection cannot be followed over the area, which is too wide, too near a pole or across two shifts of its datum; convert it with gdalwarp -t_srs EPSG:4326',
          'unsupported-crs',
        )
      const made = make({ ...grid, heights: parts.heights })
      return E.isRight(made) ? { terrain: made.right, tiles, note } : undefined
    })
  })
