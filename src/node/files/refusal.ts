// Within `node`, work on files throws as `node:fs` does. Each public function turns that into a `Left`.
import { getSystemErrorMap } from 'node:util'
import type { FileFault, FormatErrorCode } from '../../formats/io/input/faults.js'

/** Why a file is not read or written, though the system would allow it. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly code: FormatErrorCode,
    readonly path?: string,
  ) {
    super(message)
  }
}

export const refusal = (path: string, message: string, code: FormatErrorCode = 'bad-argument'): Refusal =>
  new Refusal(message, code, path)

/** The fault in a refusal or in an error of the system, in the file `name` unless it names one. Undefined for a bug. */
export const faultThrown = (thrown: unknown, name: string): FileFault | undefined => {
  const { errno = 0, code, path: file = name, message } = thrown as NodeJS.ErrnoException
  if (thrown instanceof Refusal) return { code: thrown.code, file, place: '', cause: message }
  // Node itself refuses a path with a zero byte in it.
  const cause = code === 'ERR_INVALID_ARG_VALUE' ? message : getSystemErrorMap().get(errno)?.[1]
  return cause === undefined ? undefined : { code: 'io-failed', file, place: '', cause }
}
