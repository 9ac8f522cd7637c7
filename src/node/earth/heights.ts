// A file or a folder of heights, as a terrain.
import * as E from 'fp-ts/lib/Either.js'
import { make } from '../../camera/terrain/make.js'
import type { Terrain } from '../../camera/terrain/types.js'
import { withDisk } from '../files/disk.js'
import { type Area, boxOf, latticeOf, pointIn } from './area.js'
import { type Crs, crsDefined, crsNamed } from './crs.js'
import { mosaicOf } from './mosaic.js'
import { faultIn, type Raster } from './raster.js'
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

const settingOf = async (
  [first, ...others]: readonly Raster[],
  { crs: name, ...choices }: Choices,
): Promise<Setting & { readonly crs: Crs }> => {
  const odd = others.find((raster) => raster.crs !== first!.crs)
  if (odd) throw faultIn(odd, `its coordinate system is not that of ${first!.name}; join the tiles with gdalwarp`)
  const readOwn = async (): Promise<E.Either<string, Crs>> =>
    first!.crs === undefined
      ? E.left('it does not say what its coordinate system is')
      : crsDefined(first!.crs, 'its coordinate system')
  if (name === undefined) {
    const own = await readOwn()
    if (E.isLeft(own)) throw faultIn(first!, `${own.left}; ${choices.advice}`)
    return { ...choices, crs: own.right, vertical: own.right.vertical, isGiven: false }
  }
  const given = await crsNamed(name)
  if (E.isLeft(given)) throw faultIn(first!, given.left)
  const speaker = given.right.vertical ? given : await readOwn()
  const vertical = E.isRight(speaker) ? speaker.right.vertical : undefined
  return { ...choices, crs: given.right, vertical, isGiven: speaker === given }
}

/** Reads the headers once, and lends `work` a way to read areas. */
export const withHeights = <A>(path: string, choices: Choices, work: (read: ReadHeights) => Promise<A>): Promise<A> =>
  withDisk(async (disk) => {
    const rasters = await rastersAt(disk, path)
    const setting = await settingOf(rasters, choices)
    const [{ crs }, all] = [setting, rasters.map((raster) => tileOf(raster, setting))]
    const noteAt = (place: readonly number[]): string | undefined => {
      const shift = crs.shiftAt(place)
      if (E.isLeft(shift)) throw faultIn({ name: path }, shift.left)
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
        )
      const note = noteAt(middle)
      const grid = warped(parts, crs)
      if (!grid)
        throw faultIn(
          { name: path },
          'its projection cannot be followed over the area, which is too wide, too near a pole or across two shifts of its datum; convert it with gdalwarp -t_srs EPSG:4326',
        )
      const made = make({ ...grid, heights: parts.heights })
      return E.isRight(made) ? { terrain: made.right, tiles, note } : undefined
    })
  })
