// Adjusting a model: the checks of what is asked, and the choice of the work.
import * as E from 'fp-ts/lib/Either.js'
import type { Posed, Rpc } from '../../camera/types.js'
import { type Check, type EstimateError, passed, refuse } from '../../solve/errors.js'
import { MOST_TERMS } from '../../solve/sparse/limits.js'
import { faultOfParts } from '../model/parts/index.js'
import { countMatched } from '../model/tracks.js'
import type { CameraFile } from '../model/types.js'
import { adjustBundle } from './bundle/index.js'
import { checkOptions, settingsOf, withCheckPoints } from './options.js'
import { adjustShifts } from './shifts/index.js'
import type { Adjustment, AdjustOptions } from './types.js'

const isPosed = (file: CameraFile): file is CameraFile<Posed> =>
  file.cameras.every(({ camera }) => camera.kind !== 'rpc')

/** Whether all of a file's cameras are RPCs. */
export const isRpcs = (file: CameraFile): file is CameraFile<Rpc> =>
  file.cameras.length > 0 && file.cameras.every(({ camera }) => camera.kind === 'rpc')

const checkModel = (file: CameraFile): Check => {
  const matched = file.observations ? countMatched(file.observations) : 0
  if (matched > MOST_TERMS)
    return refuse(
      'too-large',
      `the model has ${matched} observations, and the limit is ${MOST_TERMS}; drop the points with short tracks, or adjust it in parts`,
    )
  const fault = faultOfParts(file)
  if (fault !== undefined) return refuse('invalid', fault)
  return matched > 0 || isRpcs(file)
    ? passed
    : refuse(
        'too-few',
        'the model has no observations of its points, which an adjustment takes; read it from a format that holds them, such as COLMAP',
      )
}

/**
 * Bundle adjustment: moves a model's poses, points, focal lengths and distortion until they best fit its observations, and
 * its control points and measured positions if it has any. Without those it keeps its frame and scale. Wrong
 * observations count for little, and none is dropped. A model that its observations do not settle is refused. For RPCs it
 * finds each image's shift instead, from tie points, control points or both.
 */
export const adjust =
  (options: AdjustOptions = {}) =>
  (given: CameraFile): E.Either<EstimateError, Adjustment> =>
    E.flatMap(checkOptions(options), () => {
      if (!isPosed(given) && !isRpcs(given))
        return refuse('invalid', 'RPCs cannot be adjusted together with other cameras')
      const file = E.flatMap(checkModel(given), () => withCheckPoints(given, options.checkPoints))
      return E.flatMap(file, (checked) =>
        E.flatMap(settingsOf(options, checked), (settings) =>
          isRpcs(checked) ? adjustShifts(checked, settings) : adjustBundle(checked, settings),
        ),
      )
    })
