import { getSystemErrorMap } from 'node:util'
import type { Either } from 'fp-ts/lib/Either.js'
import { advised, type Advice } from '../formats/io/input/advice.js'
import type { FormatErrorCode } from '../formats/io/input/faults.js'

/** The remedies, as the command offers them. */
export const flagAdvice: Advice = {
  'needs-size': 'pass --size WxH',
  'unknown-format': '"alidade formats" lists what can be read',
  'file-exists': 'pass --force to replace it',
  'window-size': 'if the viewer had menus or panels, pass --size WxH',
  'applied-transform': 'pass --undo-applied-transform to move them back',
  'needs-intrinsics': 'pass --intrinsics FILE',
}

/** What `node:fs` throws, or a refusal of ours in the same form. */
export type FileError = NodeJS.ErrnoException & { readonly faultCode?: FormatErrorCode }

/** A fault in a file or a table, already worded for the person who ran the command. */
export class BadData extends Error {}

/** A fault in the arguments, already worded for the person who gave them. */
export class BadCall extends Error {}

/** The value, or else it throws the failure as `BadData`. */
export const orThrow = <A>(result: Either<{ readonly message: string }, A>): A => {
  if (result._tag === 'Left') throw new BadData(result.left.message)
  return result.right
}

/** One message with no stack trace. An error of the system reads as `points.csv: no such file or directory`. */
export const explainFailure = (error: unknown): string => {
  const { errno, path, syscall, message, faultCode } = error as FileError
  const cause = getSystemErrorMap().get(errno ?? 0)?.[1]
  return cause
    ? `${path ?? `could not ${String(syscall)}`}: ${cause}`
    : advised(
        {
          cause: path === undefined ? message : `${path}: ${message}`,
          code: faultCode === 'file-exists' ? faultCode : undefined,
        },
        flagAdvice,
      )
}
