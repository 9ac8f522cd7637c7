import type { Either } from 'fp-ts/lib/Either.js'
import type { Advice } from '../formats/io/input/advice.js'
import { fromFaults, withAdvice } from '../formats/io/input/faults.js'
import { faultThrown } from '../node/files/refusal.js'

/** The remedies, as the command offers them. */
export const flagAdvice: Advice = {
  'needs-size': 'pass --size WxH',
  'unknown-format': '"alidade formats" lists what can be read',
  'file-exists': 'pass --force to replace it',
  'window-size': 'if the viewer had menus or panels, pass --size WxH',
  'applied-transform': 'pass --undo-applied-transform to move them back',
  'needs-intrinsics': 'pass --intrinsics FILE',
  'rotation-order': "pass --rotation-order, such as XYZ for Blender's",
  'few-images': 'for a trainer, convert with --pick "*.jpg"',
}

/** A fault in a file or a table, already worded for the person who ran the command. */
export class BadData extends Error {}

/** A fault in the arguments, already worded for the person who gave them. */
export class BadCall extends Error {}

/** The value, or else it throws the failure as `BadData` or another `Fault`, after any `subject`. */
export const orThrow = <A>(result: Either<{ readonly message: string }, A>, subject?: string, Fault = BadData): A => {
  if (result._tag === 'Right') return result.right
  throw new Fault(subject === undefined ? result.left.message : `${subject}: ${result.left.message}`)
}

/** The same for a fault in the arguments. */
export const orBadCall = <A>(result: Either<{ readonly message: string }, A>, subject?: string): A =>
  orThrow(result, subject, BadCall)

/** One message with no stack trace. An error of the system reads as `points.csv: no such file or directory`. */
export const explainFailure = (error: unknown): string => {
  const { syscall, message } = error as NodeJS.ErrnoException
  const fault = faultThrown(error, syscall ? `could not ${syscall}` : '')
  return fault ? withAdvice(flagAdvice)(fromFaults([fault])).message : message
}
