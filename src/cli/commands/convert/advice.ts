import * as E from 'fp-ts/lib/Either.js'
import { type FormatError, withAdvice } from '../../../formats/io/input/faults.js'
import { BadData, flagAdvice } from '../../failure.js'

const advice = {
  ...flagAdvice,
  'too-wide': 'pass --widest-angle DEGREES, such as 120',
  'off-axis': 'pass --principal-point free',
  'not-stereo': 'choose the pair with --camera or --pick',
  'no-overlap': 'pass --side-by-side if they are in one world already',
  'models-disagree':
    'drop a misplaced image from one model first, or if the names repeat by accident, pass --side-by-side',
}

/** The result of an edit of the file at `path`, or else it throws the failure with its remedy as a flag. */
export const orAdvised = <A>(result: E.Either<FormatError, A>, path: string): A => {
  if (E.isRight(result)) return result.right
  const faults = result.left.faults.map((fault) => ({ ...fault, file: path }))
  throw new BadData(withAdvice(advice)({ ...result.left, faults }).message)
}
