import * as E from 'fp-ts/lib/Either.js'
import type { Terrain } from '../../camera/Terrain.js'
import { showFault } from '../../formats/io/input/faults.js'
import { faultThrown } from '../files/refusal.js'
import { type ReadTerrainError, TerrainRefusal } from './error.js'
import type { TerrainOptions } from './terrain.js'

/**
 * Reads a GeoTIFF, an SRTM `.hgt`, a GTX grid or a folder of such tiles, or for `'egm96'` gives that geoid. Of a file, only
 * the part that the options ask for is read. Its heights come out above the ellipsoid, so a file that does not say what
 * they are above needs the option `geoid`. Whatever is wrong with the files is a `Left`.
 */
export const readTerrain = async (
  path: string,
  options: TerrainOptions = {},
): Promise<E.Either<ReadTerrainError, Terrain>> => {
  try {
    const { loadTerrain } = await import('./terrain.js')
    return E.right(
      await loadTerrain(path, options, 'give it in the option crs', {
        worded: (value) => `{ geoid: '${value}' }`,
        read: [],
      }),
    )
  } catch (error) {
    if (error instanceof TerrainRefusal) return E.left({ code: error.code, message: error.message })
    const fault = faultThrown(error, path)
    if (!fault) throw error
    return E.left({ code: fault.code === 'too-large' ? fault.code : 'io-failed', message: showFault(fault) })
  }
}
