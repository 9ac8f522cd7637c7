// A file as text, by the web's rule: UTF-8, or what a byte order mark says. A byte that fits neither becomes U+FFFD.
import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js'
import * as E from 'fp-ts/lib/Either.js'
import { textDecoder } from '../../text/bytes.js'
import { refuse, tooLarge, type FormatError } from '../io/input/faults.js'
import { oncePerFile, type InputFile } from '../io/input/inputFile.js'
import { limits } from '../io/input/limits.js'

const HEAD_BYTES = 1_048_576

/** A decoder for a part of the file, or for all of it in pieces. */
export const decoderOf = (file: InputFile, fatal = false): ReturnType<typeof textDecoder> =>
  textDecoder(getBOMEncoding(file.read(0, 3)) ?? 'utf-8', { fatal })

/** Whether the file is no text, as a zero among its first characters shows. */
export const isBinary = /* @__PURE__ */ oncePerFile((file) => decoderOf(file).decode(file.read(0, 256)).includes('\0'))

/** The refusal of a file that `isBinary`. */
export const NOT_TEXT = 'this is binary data, not text in UTF-8'

/** The text with LF for every line end. A text-mode copy of a Windows file ends its lines with CR CR LF. */
export const withLineFeeds = (text: string): string =>
  text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text

const decodeStart = (file: InputFile, length: number): string =>
  withLineFeeds(decoderOf(file).decode(file.read(0, length)))

/** The first mebibyte as text, for recognising a format; `''` if the file is not text. */
export const headOf = /* @__PURE__ */ oncePerFile((file): string =>
  isBinary(file) ? '' : decodeStart(file, HEAD_BYTES),
)

/** The refusal of a file that has more bytes than the limit for its kind. */
export const refuseLength = (file: InputFile, limit: number, kind: string): E.Either<FormatError, never> =>
  refuse(file, '', tooLarge(`the file has ${file.length} bytes, but the limit for ${kind} is ${limit}`))

/** Refuses a file that is no text, or more of it than the limit. */
export const checkText = (file: InputFile): E.Either<FormatError, void> => {
  if (isBinary(file)) return refuse(file, '', NOT_TEXT)
  return file.length > limits.textBytes ? refuseLength(file, limits.textBytes, 'text') : E.right(undefined)
}

/** The whole file as text, with no byte order mark and with LF for every line end. */
export const readText = /* @__PURE__ */ oncePerFile((file): E.Either<FormatError, string> =>
  E.map(() => (file.length <= HEAD_BYTES ? headOf(file) : decodeStart(file, file.length)))(checkText(file)),
)

/** The number, from 1, of the line that holds a character. */
export const lineAt = (text: string, offset: number): number => {
  let line = 1
  for (let end = text.indexOf('\n'); end !== -1 && end < offset; end = text.indexOf('\n', end + 1)) line += 1
  return line
}
