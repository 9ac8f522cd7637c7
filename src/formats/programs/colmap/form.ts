// What each form of the model, text or binary, must be able to read.
import * as E from 'fp-ts/lib/Either.js'
import { refuse, tooLarge, type Cause, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import type { Points } from '../../model/types.js'
import type { Keypoints } from './keypoints.js'
import type { Linker } from './linker.js'
import type { Take } from './records.js'

/** What a `points3D` file holds. */
export interface FoundPoints {
  /** With ids and errors, if the tracks were linked. */
  readonly points: Points | undefined
  readonly hasTracks: boolean
  readonly hasErrors: boolean
  /** Whether the ids do more than count the points from 1. */
  readonly hasIds: boolean
}

/** The fields of a rig or a frame in turn, each named by what the binary form stores. */
export interface Fields {
  readonly u8: () => unknown
  readonly u32: () => unknown
  readonly u64: () => unknown
  readonly f64: () => unknown
  /** False once a field was missing. */
  readonly isSound: boolean
}

type Read<A> = E.Either<FormatError, A>

/** Reads a file, and hands on each record at once, so that a large model's text is not all kept. */
type Records<More = void> = (take: Take<More>) => Read<void>

/** How one form reads each of its files. It may add to `warnings`. */
export interface Form {
  readonly ending: '.txt' | '.bin'
  readonly cameras: (file: InputFile, warnings: string[]) => Records
  /** Unless they are `wanted`, the keypoints need only show whether there are any. */
  readonly images: (file: InputFile, warnings: string[], wanted: boolean) => Records<Keypoints>
  readonly points: (file: InputFile, warnings: string[], linker: Linker | undefined) => Read<FoundPoints>
  readonly list: (
    file: InputFile,
    warnings: string[],
    leastBytes: number,
    record: (fields: Fields) => unknown,
  ) => Records
}

/** Why a record is refused: by its reader, or by the checks of its fields, which name the place themselves. */
export type RecordFault = Cause | FormatError | undefined

export const refuseRecord = (file: InputFile, place: string, fault: Cause | FormatError): Read<never> =>
  typeof fault === 'object' && 'faults' in fault ? E.left(fault) : refuse(file, place, fault)

/** Why a name is refused. */
export const LONG_NAME = tooLarge(`the name is longer than the limit of ${limits.name}`)
