import * as E from 'fp-ts/lib/Either.js'

/** The kinds of failure in finding a coordinate system. */
export type CrsErrorCode =
  /** The definition names no coordinate system, or the file has none. */
  | 'unknown-crs'
  /** It names one that cannot serve as a map of the Earth. */
  | 'unsupported-crs'
  /** It needs PROJ, whose optional package is not installed. */
  | 'needs-proj'
  /** Its datum cannot be tied to WGS 84. */
  | 'no-datum-shift'

export interface CrsError {
  readonly code: CrsErrorCode
  readonly message: string
}

export const refuseCrs = (code: CrsErrorCode, message: string): E.Either<CrsError, never> => E.left({ code, message })
