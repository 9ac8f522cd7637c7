import * as E from 'fp-ts/lib/Either.js'
import type { Terrain } from '../../camera/Terrain.js'
import { explainFailure } from '../failure.js'
import type { TerrainOptions } from './terrain.js'

/**
 * Reads a GeoTIFF, an SRTM `.hgt`, a GTX grid or a folder of such tiles, or for `'egm96'` gives that geoid. Of a file, only
 * the part that the options ask for is read. It never rejects.
 */
export const readTerrain = async (
  path: string,
  options: TerrainOptions = {},
): Promise<E.Either<{ readonly message: string }, Terrain>> => {
  try {
    return E.right(await (await import('./terrain.js')).loadTerrain(path, options, 'give it in the option crs'))
  } catch (error) {
    return E.left({ message: explainFailure(error) })
  }
}
