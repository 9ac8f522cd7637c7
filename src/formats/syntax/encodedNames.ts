// Names that are not valid text. Which encoding they are in is never guessed.
import * as E from 'fp-ts/lib/Either.js'
import { textDecoder } from '../../text/bytes.js'
import { quote } from '../../text/wording.js'
import { refuse, type FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import type { CameraFile } from '../model/types.js'
import { decoderOf, isBinary } from './text.js'

const isBroken = (name: string): boolean => name.includes('\ufffd')

/** A name in a binary file. No editor can save that anew, so bytes that are not UTF-8 are kept, as in `caf%E9.jpg`. */
export const nameFromBytes = (bytes: Uint8Array): { readonly name: string; readonly isEscaped: boolean } => {
  const name = textDecoder().decode(bytes)
  if (!isBroken(name)) return { name, isEscaped: false }
  const spell = (byte: number): string =>
    byte < 0x80 ? String.fromCharCode(byte) : `%${byte.toString(16).toUpperCase()}`
  return { name: Array.from(bytes, spell).join(''), isEscaped: true }
}

const hasNoStrayByte = (file: InputFile): boolean =>
  isBinary(file) || E.isRight(E.tryCatch(() => decoderOf(file, true).decode(file.read(0, file.length)), String))

/** Refuses a name in which a byte was not text. alidade's own forms keep any name, and so one with U+FFFD itself. */
export const checkNames = (input: InputFile, { format, cameras }: CameraFile): E.Either<FormatError, void> => {
  const index = cameras.findIndex(({ name }) => isBroken(name))
  if (index === -1 || (format.startsWith('alidade-') && hasNoStrayByte(input))) return E.right(undefined)
  const cause = `the name ${quote(cameras[index]!.name)} is not valid text; save the file that holds it as UTF-8`
  return refuse(input, `camera ${index}`, cause, 'not-utf-8')
}
