import * as E from 'fp-ts/lib/Either.js'
import { listed, printable } from '../../../text/wording.js'
import { advised, optionAdvice, type Advice, type FaultCode } from './advice.js'
import { limits } from './limits.js'

/** One thing wrong with a file. */
export interface Fault {
  /** `''` where the input has no name. */
  readonly file: string
  /** In the file's own terms, such as `line 4` or `[12].rotation`; `''` for the file as a whole. */
  readonly place: string
  /** What was found, and what would be accepted. */
  readonly cause: string
  /** Present where the caller can mend the fault. Test this, and never the words of a message. */
  readonly code?: FaultCode
}

/** Why a file could not be read or written. */
export interface FormatError {
  /** One line for each fault: the file, the place, the cause and any remedy. It holds no other control characters. */
  readonly message: string
  /** The first ten faults. */
  readonly faults: readonly Fault[]
}

const lineOf =
  (advice: Advice) =>
  (fault: Fault): string => {
    const where = [fault.file, fault.place].filter((part) => part !== '').join(', ')
    return printable(`${where && `${where}: `}${advised(fault, advice)}`)
  }

/** The error that lists these faults. */
export const fromFaults = (all: readonly Fault[], advice = optionAdvice): FormatError => {
  const faults = all.slice(0, limits.faults)
  const rest = all.length > faults.length ? ['and more faults'] : []
  return { message: [...faults.map(lineOf(advice)), ...rest].join('\n'), faults }
}

/** The error with its remedies in other words. */
export const withAdvice =
  (advice: Advice) =>
  (error: FormatError): FormatError =>
    error.faults.some(({ code }) => code) ? fromFaults(error.faults, advice) : error

/** Whether an image size is all that a file lacks. */
export const lacksSize = ({ faults }: FormatError): boolean => faults[0]?.code === 'needs-size'

/** The cause where a file ends before what it announced. */
export const CUT_SHORT = 'the file ends early; it may be cut short'

/** A failure with one fault in a file. */
export const refuse = (
  file: { readonly name: string },
  place: string,
  cause: string,
  code?: FaultCode,
): E.Either<FormatError, never> => E.left(fromFaults([{ file: file.name, place, cause, ...(code && { code }) }]))

/** A failure that belongs to no file, such as a camera that cannot be written. */
export const fail = (cause: string): E.Either<FormatError, never> => refuse({ name: '' }, '', cause)

/** The failure of a file that has no image size when the caller gave none. */
export const refuseWithoutSize = (file: { readonly name: string }, place = ''): E.Either<FormatError, never> =>
  refuse(file, place, 'the file has no image size', 'needs-size')

/** The failure of a folder in which several files could be meant. */
export const refuseSeveral = (
  files: readonly { readonly name: string }[],
  folder = '',
): E.Either<FormatError, never> => {
  const names = listed(
    files.map(({ name }) => name),
    { most: 4 },
  )
  return refuse({ name: folder }, '', `the folder holds several camera files (${names}); pass one of them`)
}
