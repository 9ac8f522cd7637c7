import * as E from 'fp-ts/lib/Either.js'
import type { Terrain } from '../../camera/Terrain.js'
import { explainFailure } from '../../cli/failure.js'
import type { TerrainOptions } from './terrain.js'

/**
 * Reads a GeoTIFF, an SRTM `.hgt`, a GTX grid or a folder of such tiles, or for `'egm96'` gives that geoid. Of a file, only
 * the part that the options ask for is read. Its heights come out above the ellipsoid, so a file that does not say what
 * they are above needs the option `geoid`. It never rejects.
 */
export const readTerrain = async (
  path: string,
  options: TerrainOptions = {},
): Promise<E.Either<{ readonly message: string }, Terrain>> => {
  try {
    const { loadTerrain } = await import('./terrain.js')
    return E.right(await loadTerrain(path, options, 'give it in the option crs', (value) => `{ geoid: '${value}' }`))
  } catch (error) {
    return E.left({ message: explainFailure(error) })
  }
}
