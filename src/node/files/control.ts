import type * as E from 'fp-ts/lib/Either.js'
import type { Survey } from '../../formats/control/types.js'
import type { ReadTerrainError } from '../rasters/error.js'
import { orRefusal } from '../rasters/readTerrain.js'
import type { ControlOptions } from './survey.js'

/**
 * Reads OpenDroneMap's `gcp_list.txt`, or a table of control points with a header, for `CameraFile.align` and
 * `CameraFile.addControl`. If nothing says what its heights are above, the survey records that they have no known datum.
 */
export const readControl = (path: string, options: ControlOptions = {}): Promise<E.Either<ReadTerrainError, Survey>> =>
  orRefusal(path, async () => (await import('./survey.js')).loadSurvey(path, options))
