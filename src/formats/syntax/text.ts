// Encodings and line ends: a file as text, whole or in pieces.
import * as E from 'fp-ts/lib/Either.js'
import { textDecoder } from '../../text/bytes.js'
import { refuse, tooLarge, type FormatError } from '../io/input/faults.js'
import { oncePerFile, type InputFile } from '../io/input/inputFile.js'
import { limits } from '../io/input/limits.js'

const HEAD_BYTES = 1_048_576
const PIECE_BYTES = 65_536

/** How a file's characters are stored, judged from its first bytes. */
export const encodingOf = /* @__PURE__ */ oncePerFile((file): 'utf-8' | 'utf-16le' | 'utf-16be' | 'binary' => {
  const start = file.read(0, 256)
  const [a, b, c, d] = start
  // Without a byte order mark, UTF-16 shows as a zero in every other byte.
  const isWide = (zeroAt: number): boolean =>
    start.length > 8 && start.slice(0, 16).every((x, i) => (x === 0) === (i % 2 === zeroAt))
  if ((a === 0xff && b === 0xfe && (c !== 0 || d !== 0)) || isWide(1)) return 'utf-16le'
  if ((a === 0xfe && b === 0xff) || isWide(0)) return 'utf-16be'
  return start.includes(0) ? 'binary' : 'utf-8'
})

/** Windows' Latin-1, which any bytes are, at one character for each. */
export const decodeLatin1 = (bytes: Uint8Array): string => textDecoder('windows-1252').decode(bytes)

/** UTF-8, or else Latin-1. */
export const decodeNarrow = (bytes: Uint8Array): string => {
  try {
    return textDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return decodeLatin1(bytes).replace(/^ï»¿/, '')
  }
}

/** The text with LF for every line end. A text-mode copy of a Windows file ends its lines with CR CR LF. */
export const withLineFeeds = (text: string): string =>
  text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text

const decodeStart = (file: InputFile, length: number): string => {
  const encoding = encodingOf(file)
  const bytes = file.read(0, length)
  return withLineFeeds(encoding === 'utf-8' ? decodeNarrow(bytes) : textDecoder(encoding).decode(bytes))
}

/** The first mebibyte as text, for recognising a format; `''` if the file is not text. */
export const headOf = /* @__PURE__ */ oncePerFile((file): string =>
  encodingOf(file) === 'binary' ? '' : decodeStart(file, HEAD_BYTES),
)

/** The whole file as text, with no byte order mark and with LF for every line end. */
export const readText = /* @__PURE__ */ oncePerFile((file): E.Either<FormatError, string> => {
  if (encodingOf(file) === 'binary') return refuse(file, '', 'this is binary data, not text')
  if (file.length > limits.textBytes)
    return refuse(
      file,
      '',
      tooLarge(`the file has ${file.length} bytes, but the limit for text is ${limits.textBytes}`),
    )
  return E.right(file.length <= HEAD_BYTES ? headOf(file) : decodeStart(file, file.length))
})

/** The length up to the last ASCII byte, so that no character is cut in two. */
const wholeCharacters = (bytes: Uint8Array): number => bytes.findLastIndex((byte) => byte < 0x80) + 1 || bytes.length

function* decodedPieces(file: InputFile): Generator<string> {
  const encoding = encodingOf(file)
  const wide = encoding === 'utf-16le' || encoding === 'utf-16be' ? textDecoder(encoding) : undefined
  const scratch = new Uint8Array(Math.min(PIECE_BYTES, file.length))
  for (let offset = 0; offset < file.length;) {
    const bytes = file.read(offset, PIECE_BYTES, scratch)
    if (bytes.length === 0) return
    const length = wide || offset + bytes.length === file.length ? bytes.length : wholeCharacters(bytes)
    yield wide ? wide.decode(bytes, { stream: true }) : decodeNarrow(bytes.subarray(0, length))
    offset += length
  }
}

/** The text in pieces, with LF for every line end, and one more at its end if it has none. */
export function* piecesOf(file: InputFile): Generator<string> {
  let held = ''
  let last = '\n'
  for (const decoded of decodedPieces(file)) {
    const text = held + decoded
    // Whether a CR ends a line by itself depends on the next piece.
    held = text.endsWith('\r\r') ? '\r\r' : text.endsWith('\r') ? '\r' : ''
    const piece = text.slice(0, text.length - held.length)
    last = piece.at(-1) ?? last
    yield withLineFeeds(piece)
  }
  if (last !== '\n') yield '\n'
}

/** The number, from 1, of the line that holds a character. */
export const lineAt = (text: string, offset: number): number => {
  let line = 1
  for (let end = text.indexOf('\n'); end !== -1 && end < offset; end = text.indexOf('\n', end + 1)) line += 1
  return line
}

/** The name of the root element, found without a parser. Undefined if the file does not open as XML does. */
export const xmlRootOf = /* @__PURE__ */ oncePerFile((file): string | undefined => {
  const head = headOf(file)
  const prologue = /\s+|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>/iy
  let at = 0
  while (prologue.test(head)) at = prologue.lastIndex
  return /^<([\p{L}_][^\s/>]*)/u.exec(head.slice(at, at + 200))?.[1]
})

/** The first character that is not white space, nor in a comment as JSON may have. `''` if there is none. */
export const openerOf = /* @__PURE__ */ oncePerFile((file): string => {
  const head = headOf(file)
  const skipped = /\s+|\/\/.*|\/\*[^]*?\*\//y
  let at = 0
  while (skipped.test(head)) at = skipped.lastIndex
  return head.charAt(at)
})

/** Whether the head of a file matches. Not in one that opens as XML or JSON does, where a keyword may be quoted. */
export const hasKeyword = (file: InputFile, pattern: RegExp): boolean =>
  /[^<{[]/.test(openerOf(file)) && pattern.test(headOf(file))

/**
 * Undoes what a spreadsheet does to lines that were never a table: it quotes a line that holds a separator or a quote,
 * and pads each with empty cells.
 */
export const withoutCells = (text: string): string =>
  text
    .replace(/(?<![,;\t])[,;\t]{2,}$|(?<=[^,;\t])[,;\t]$|^[,;\t]$/gm, '')
    .replace(/^"(.*)"$/gm, (_, cell: string) => cell.replaceAll('""', '"'))
