// Text that may be larger than memory, read a piece at a time.
import { pinholeLimits } from './pinholeLimits.js'
import type { InputFile } from './inputFile.js'
import { decodeNarrow, encodingOf } from './text.js'

const PIECE_BYTES = 65_536

/** The length up to the last ASCII byte, so that no character is cut in two. */
const wholeCharacters = (bytes: Uint8Array): number => bytes.findLastIndex((byte) => byte < 0x80) + 1 || bytes.length

function* decodedPieces(file: InputFile): Generator<string> {
  const encoding = encodingOf(file)
  const wide = encoding === 'utf-16le' || encoding === 'utf-16be' ? new TextDecoder(encoding) : undefined
  for (let offset = 0; offset < file.length;) {
    const bytes = file.read(offset, PIECE_BYTES)
    if (bytes.length === 0) return
    const length = wide || offset + bytes.length === file.length ? bytes.length : wholeCharacters(bytes)
    yield wide ? wide.decode(bytes, { stream: true }) : decodeNarrow(bytes.subarray(0, length))
    offset += length
  }
}

/** The text with LF for every line end, and one more at its end if it has none. */
function* piecesOf(file: InputFile): Generator<string> {
  let held = ''
  let last = '\n'
  for (const decoded of decodedPieces(file)) {
    const text = held + decoded
    // Whether a CR ends a line by itself depends on the next piece.
    held = text.endsWith('\r\r') ? '\r\r' : text.endsWith('\r') ? '\r' : ''
    const piece = text.slice(0, text.length - held.length)
    last = piece.at(-1) ?? last
    yield piece.includes('\r') ? piece.replace(/\r\r\n|\r\n?/g, '\n') : piece
  }
  if (last !== '\n') yield '\n'
}

/** Each line without its end. Only the start of a very long one is kept, so that skipping it costs no memory. */
export function* linesOf(file: InputFile): Generator<string, undefined> {
  let begun = ''
  for (const piece of piecesOf(file)) {
    let start = 0
    for (let end = piece.indexOf('\n'); end !== -1; end = piece.indexOf('\n', start)) {
      yield begun.length < pinholeLimits.line ? begun + piece.slice(start, end) : begun
      begun = ''
      start = end + 1
    }
    if (begun.length < pinholeLimits.line) begun += piece.slice(start)
  }
}

/** The words of a text, one at a time. */
export interface WordStream {
  /** Undefined at the end of the file. */
  readonly next: () => string | undefined
  /** The line of the last word, as in `line 4`. */
  readonly place: () => string
}

/** The runs between white space, below a header of `skipped` lines. */
export const wordsOf = (file: InputFile, skipped: number): WordStream => {
  let line = 1
  let lineOfWord = 1
  function* scan(): Generator<string, undefined> {
    let begun = ''
    for (const piece of piecesOf(file)) {
      const text = begun + piece
      const tokens = text.match(/\S+|\n/g) ?? []
      begun = /\S/.test(text.slice(-1)) ? tokens.pop()!.slice(0, pinholeLimits.line) : ''
      for (const token of tokens) {
        if (token === '\n') line += 1
        else if (line > skipped) {
          lineOfWord = line
          yield token
        }
      }
    }
  }
  const words = scan()
  return { next: () => words.next().value, place: () => `line ${lineOfWord}` }
}
