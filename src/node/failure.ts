import { getSystemErrorMap } from 'node:util'
import type { Either } from 'fp-ts/lib/Either.js'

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
  const { errno, path, syscall, message } = error as NodeJS.ErrnoException
  const cause = getSystemErrorMap().get(errno ?? 0)?.[1]
  return cause ? `${path ?? `could not ${String(syscall)}`}: ${cause}` : message
}
