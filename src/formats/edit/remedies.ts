import * as E from 'fp-ts/lib/Either.js'
import { optionAdvice } from '../io/input/advice.js'
import { type Flaw, type FormatError, refuse, withAdvice } from '../io/input/faults.js'

const advice = {
  ...optionAdvice,
  'too-wide': 'pass the widestAngle option',
  'off-axis': 'pass false as the centred option',
  'no-overlap': 'CameraFile.merge adds a model that is in the same world already',
  'models-disagree':
    'drop a misplaced image from one model first, or if the names repeat by accident, use CameraFile.merge',
}

/** The failure of an edit, with its remedy for a caller of the library. */
export const refuseEdit = (flaw: Flaw, place = ''): E.Either<FormatError, never> =>
  E.mapLeft(withAdvice(advice))(refuse({ name: '' }, place, flaw))
