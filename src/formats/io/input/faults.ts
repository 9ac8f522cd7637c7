import * as E from 'fp-ts/lib/Either.js'
import type * as O from 'fp-ts/lib/Option.js'
import { listed, printable } from '../../../text/wording.js'
import { optionAdvice, type Advice } from './advice.js'
import { limits } from './limits.js'

/**
 * The kinds of failure in reading, writing, editing and comparing camera files.
 * - `bad-file`: the file breaks the rules of its format, or holds what cannot be read.
 * - `not-utf-8`: a name in a text file is in another encoding.
 * - `unknown-format`: no format recognises the file.
 * - `no-model`, `several-models`: a folder holds no camera file, or more than one that could be meant.
 * - `needs-size`: the file has no image size, and none was given.
 * - `needs-intrinsics`: the file has poses and no lens, and none was given.
 * - `too-large`: the input or the output is past one of the limits.
 * - `bad-argument`: an argument or an option cannot be used.
 * - `cannot-hold`: the format has no way to store these cameras.
 * - `too-lossy`: writing would lose more than is allowed.
 * - `file-exists`: a file is in the way of the output.
 * - `io-failed`: the bytes could not be fetched or stored.
 * - `unpaired`: the names settle no pair of cameras in two files, or of a camera and an image.
 * - `incomparable`: the cameras of two files cannot be compared in the way that was asked for.
 * - `too-wide`, `off-axis`: no plain camera can hold the view, or none that is centred.
 * - `not-stereo`: the cameras are no pair that can be rectified.
 * - `no-overlap`, `models-disagree`: the images that two models share do not settle how they join, or contradict each other.
 */
export type FormatErrorCode =
  | 'bad-file'
  | 'not-utf-8'
  | 'unknown-format'
  | 'no-model'
  | 'several-models'
  | 'needs-size'
  | 'needs-intrinsics'
  | 'too-large'
  | 'bad-argument'
  | 'cannot-hold'
  | 'too-lossy'
  | 'file-exists'
  | 'io-failed'
  | 'unpaired'
  | 'incomparable'
  | 'too-wide'
  | 'off-axis'
  | 'not-stereo'
  | 'no-overlap'
  | 'models-disagree'

/** One thing wrong with a file. */
export interface FileFault {
  readonly code: FormatErrorCode
  /** `''` where the input has no name. */
  readonly file: string
  /** In the file's own terms, such as `line 4` or `[12].rotation`; `''` for the file as a whole. */
  readonly place: string
  /** What was found, and what would be accepted. */
  readonly cause: string
}

/** Why a file could not be read or written. */
export interface FormatError {
  /** That of the first fault. Test this, and never the words of a message. */
  readonly code: FormatErrorCode
  /** One line for each fault: the file, the place, the cause and any remedy. It holds no other control characters. */
  readonly message: string
  /** The first ten faults. */
  readonly faults: readonly FileFault[]
  /** Present if there are more faults than those. */
  readonly hasMore?: true
  /** The id of the format that the file was read as, if it came to that. */
  readonly format?: string
}

/** The file, the place and the cause of a fault, as text. */
export const showFault = ({ file, place, cause }: FileFault): string => {
  const where = [file, place].filter((part) => part !== '').join(', ')
  return `${where && `${where}: `}${cause}`
}

/** The error with its message made from its fields, and its remedies in these words. */
export const withAdvice =
  (advice: Advice & Partial<Record<FormatErrorCode, string>>) =>
  (error: Omit<FormatError, 'message'>): FormatError => {
    const lines = error.faults.map((fault, i) => {
      const remedy = advice[fault.code] ? `; ${advice[fault.code]}` : ''
      return printable(`${showFault(fault)}${remedy}${i === 0 && error.format ? ` (read as ${error.format})` : ''}`)
    })
    return { ...error, message: [...lines, ...(error.hasMore ? ['and more faults'] : [])].join('\n') }
  }

/** The error that lists these faults, of which there must be one. */
export const fromFaults = (all: readonly FileFault[]): FormatError =>
  withAdvice(optionAdvice)({
    code: all[0]!.code,
    faults: all.slice(0, limits.faults),
    ...(all.length > limits.faults && { hasMore: true }),
  })

/** What is wrong with a value, from code that does not know where in a file it stood. */
export interface Flaw {
  readonly code: FormatErrorCode
  readonly message: string
}

/** Bare text is the message of a `bad-file`. */
export type Cause = Flaw | string

/** The failure of a value that its format does not allow. */
export const invalid = (message: string): E.Either<Flaw, never> => E.left({ code: 'bad-file', message })

/** The value, or else that failure. */
export const orInvalid =
  (message: string) =>
  <A>(value: O.Option<A>): E.Either<Flaw, A> =>
    value._tag === 'Some' ? E.right(value.value) : invalid(message)

/** The flaw of something that is past a limit. */
export const tooLarge = (message: string): Flaw => ({ code: 'too-large', message })

/** The cause where a file ends before what it announced. */
export const CUT_SHORT = 'the file ends early; it may be cut short'

/** A failure with one fault in a file. */
export const refuse = (
  file: { readonly name: string },
  place: string,
  cause: Cause,
  code: FormatErrorCode = typeof cause === 'string' ? 'bad-file' : cause.code,
): E.Either<FormatError, never> =>
  E.left(fromFaults([{ code, file: file.name, place, cause: typeof cause === 'string' ? cause : cause.message }]))

/** A failure that belongs to no file, such as a camera that cannot be written. */
export const refuseCall = (code: FormatErrorCode, cause: string): E.Either<FormatError, never> =>
  refuse({ name: '' }, '', cause, code)

/** The failure of a file that has no image size when the caller gave none. */
export const refuseWithoutSize = (file: { readonly name: string }, place = ''): E.Either<FormatError, never> =>
  refuse(file, place, 'the file has no image size', 'needs-size')

type Files = readonly { readonly name: string }[]

/** The first few of some files, for a message. */
export const listFiles = (files: Files): string => {
  const names = files.map(({ name }) => name)
  return listed(names, { most: 4 })
}

/** The failure of a folder in which several files could be meant. */
export const refuseSeveral = (files: Files, folder = ''): E.Either<FormatError, never> => {
  const cause = `the folder holds several camera files (${listFiles(files)}); pass one of them`
  return refuse({ name: folder }, '', cause, 'several-models')
}
