// Names that are not valid text. Which encoding they are in is never guessed.
import * as E from 'fp-ts/lib/Either.js'
import { quote } from '../../text/wording.js'
import { refuse, type FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import type { CameraFile } from '../model/types.js'
import { decoderOf, isBinary } from './text.js'

const isBroken = (name: string): boolean => name.includes('\ufffd')

const hasNoStrayByte = (file: InputFile): boolean =>
  isBinary(file) || E.isRight(E.tryCatch(() => decoderOf(file, true).decode(file.read(0, file.length)), String))

/** Refuses a name in which a byte was not text. alidade's own forms keep any name, and so one with U+FFFD itself. */
export const checkNames = (input: InputFile, { format, cameras }: CameraFile): E.Either<FormatError, void> => {
  const index = cameras.findIndex(({ name }) => isBroken(name))
  if (index === -1 || (format.startsWith('alidade-') && hasNoStrayByte(input))) return E.right(undefined)
  const remedy = `save the file that holds it as UTF-8${format === 'colmap-binary' ? ', after colmap model_converter has made text of it' : ''}`
  const cause = `the name ${quote(cameras[index]!.name)} is not valid text; ${remedy}`
  return refuse(input, `camera ${index}`, cause, 'not-utf-8')
}
