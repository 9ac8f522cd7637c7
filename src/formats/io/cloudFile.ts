// A cloud in a file of its own.
import * as E from 'fp-ts/lib/Either.js'
import type { CameraFile, Points } from '../model/types.js'
import { readPly } from '../syntax/ply/read.js'
import { toAsciiPly, toBinaryPly } from '../syntax/ply/write.js'
import { advised, optionAdvice } from './input/advice.js'
import { refuse, type FormatError } from './input/faults.js'
import { toInputFile, type FileInput, type InputFile } from './input/inputFile.js'
import { guarded } from './reading.js'

/** The points of a PLY file, and what was passed over or assumed in reading it. */
export type DecodedPly = { readonly points: Points } & Pick<CameraFile, 'unread' | 'warnings'>

/** As `decodePly`, for a file that has a name. */
export const readCloudFile = (file: InputFile): E.Either<FormatError, DecodedPly> =>
  E.flatMap(readPly(file), ({ points, unread, warnings }) =>
    points
      ? E.right({ points, unread, warnings: warnings.map((note) => advised(note, optionAdvice)) })
      : refuse(file, '', 'the file holds no point'),
  )

/** Reads the vertices of a PLY file, ASCII or binary, for `addPoints`. It never throws. */
export const decodePly = (input: FileInput): E.Either<FormatError, DecodedPly> =>
  guarded('', () => readCloudFile(toInputFile('', input)))

/** Positions and colours as a PLY file with every digit, in binary unless `ascii` is set. */
export const encodePly = (points: Points, { ascii = false }: { readonly ascii?: boolean } = {}): Uint8Array =>
  (ascii ? toAsciiPly : toBinaryPly)(points)
