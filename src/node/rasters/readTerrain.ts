import * as E from 'fp-ts/lib/Either.js'
import type { Terrain } from '../../camera/Terrain.js'
import type { Area } from '../../earth/area.js'
import type { HeightDatum } from '../../earth/datum.js'
import { showFault } from '../../formats/io/input/faults.js'
import { faultThrown } from '../files/refusal.js'
import { type ReadTerrainError, TerrainRefusal } from './error.js'
import type { TerrainOptions } from './terrain.js'

/** How a caller of the library gives a geoid. */
const WORDING = (value: string): string => `{ geoid: '${value}' }`

/** As `geoidFor`, by the library's option `geoid`. Its `none` does not overrule a geoid that is declared. */
export const geoidByOption = async (
  subject: string,
  declared: HeightDatum,
  option: string | undefined,
  area: Area,
): Promise<Terrain | undefined> => {
  const given = option === 'none' && declared.kind === 'geoid' ? undefined : option
  return (await import('./geoid.js')).geoidFor(subject, declared, given, area, { worded: WORDING, read: [] })
}

/** What some work on grids gives, or else what it throws about the file `path`. */
export const orRefusal = async <A>(path: string, work: () => Promise<A>): Promise<E.Either<ReadTerrainError, A>> => {
  try {
    return E.right(await work())
  } catch (error) {
    if (error instanceof TerrainRefusal) return E.left({ code: error.code, message: error.message })
    const fault = faultThrown(error, path)
    if (!fault) throw error
    return E.left({ code: fault.code === 'too-large' ? fault.code : 'io-failed', message: showFault(fault) })
  }
}

/**
 * Reads a GeoTIFF, an SRTM `.hgt`, a GTX grid or a folder of such tiles, or for `'egm96'` gives that geoid. Of a file, only
 * the part that the options ask for is read. Its heights come out above the ellipsoid, so a file that does not say what
 * they are above needs the option `geoid`. Whatever is wrong with the files is a `Left`.
 */
export const readTerrain = (path: string, options: TerrainOptions = {}): Promise<E.Either<ReadTerrainError, Terrain>> =>
  orRefusal(path, async () => {
    const { loadTerrain } = await import('./terrain.js')
    return loadTerrain(path, options, 'give it in the option crs', { worded: WORDING, read: [] })
  })
