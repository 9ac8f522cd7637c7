// What alidade's three formats share. Files of every past version must stay readable: to change how a part is stored,
// raise VERSION and keep a description for the old files.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { Contents, Output } from '../../format.js'
import { refuse, refuseCall, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import { eachPart } from '../../model/parts/index.js'
import type { CameraFile } from '../../model/types.js'
import { inFile } from '../../syntax/validate.js'

export const VERSION = 3

/** Comes before any other check, since a newer file may break every one of them. */
export const checkVersion = (file: InputFile, id: string, version: unknown): E.Either<FormatError, undefined> =>
  typeof version === 'number' && version > VERSION
    ? refuse(file, '', `this is ${id} version ${version}, but version ${VERSION} is the newest known; update alidade`)
    : E.right(undefined)

/** A text file, unless it would be too large to read again. */
export const textOutput = (name: string, file: CameraFile, print: () => string): E.Either<FormatError, Output> => {
  const points = (file.points?.positions.length ?? 0) / 3 + (file.observations?.points.length ?? 0)
  const text = points > limits.textPoints ? undefined : print()
  return text === undefined || text.length > limits.textBytes
    ? refuseCall(
        'too-large',
        `text holds at most ${limits.textPoints} points and observations, and ${limits.textBytes} bytes; write alidade-binary instead`,
      )
    : E.right({ files: { [name]: text } })
}

type Stored = Omit<Contents, 'warnings'>

/** The parts of a decoded document, without the keys that only mark the file. */
export const contentsOf = (file: InputFile, document: t.Validation<Stored>): E.Either<FormatError, Contents> =>
  E.map((found: Stored) => ({
    cameras: found.cameras,
    ...Object.fromEntries(eachPart(found, (_, part, name) => [name, part] as const)),
  }))(inFile(file, document))
