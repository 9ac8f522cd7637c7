import * as E from 'fp-ts/lib/Either.js'
import { printable } from '../../text/wording.js'
import { limits } from './limits.js'

/** One thing wrong with a file. */
export interface Fault {
  /** `''` where the input has no name. */
  readonly file: string
  /** In the file's own terms, such as `line 4` or `[12].rotation`; `''` for the file as a whole. */
  readonly place: string
  /** What was found, and what would be accepted. */
  readonly cause: string
}

/** Why a file could not be read or written. */
export interface FormatError {
  /** One line for each fault: the file, the place and the cause. It holds no other control characters. */
  readonly message: string
  /** The first ten faults. */
  readonly faults: readonly Fault[]
}

const lineOf = ({ file, place, cause }: Fault): string => {
  const where = [file, place].filter((part) => part !== '').join(', ')
  return printable(where === '' ? cause : `${where}: ${cause}`)
}

/** The error that lists these faults. */
export const fromFaults = (all: readonly Fault[]): FormatError => {
  const faults = all.slice(0, limits.faults)
  const rest = all.length > faults.length ? ['and more faults'] : []
  return { message: [...faults.map(lineOf), ...rest].join('\n'), faults }
}

/** A failure with one fault in a file. */
export const refuse = (file: { readonly name: string }, place: string, cause: string): E.Either<FormatError, never> =>
  E.left(fromFaults([{ file: file.name, place, cause }]))

/** A failure that belongs to no file, such as a camera that cannot be written. */
export const fail = (cause: string): E.Either<FormatError, never> => refuse({ name: '' }, '', cause)

/** The failure of a file that has no image size when the caller gave none. */
export const refuseWithoutSize = (file: { readonly name: string }, place = ''): E.Either<FormatError, never> =>
  refuse(file, place, 'the file has no image size; pass --size WxH (the size option, in code)')
