// Text a line or a word at a time. A file is read in pieces, so it may be larger than memory.
import type { InputFile } from '../io/input/inputFile.js'
import { limits } from '../io/input/limits.js'
import { decoderOf, withLineFeeds } from './text.js'

/** Lines or words, in turn. A loop over it may call `next` too. */
export interface TextCursor extends Iterable<string> {
  /** Undefined at the end. */
  readonly next: () => string | undefined
  /** The number, from 1, of the line that the last one is on. */
  readonly line: () => number
  /** The same as the place of a fault: `line 4`. */
  readonly place: () => string
}

const PIECE_BYTES = 65_536

/** The text in pieces, with LF for every line end, and one more at its end if it has none. */
function* piecesOf(file: InputFile): Generator<string> {
  let held = ''
  let last = '\n'
  const decoder = decoderOf(file)
  const scratch = new Uint8Array(Math.min(PIECE_BYTES + 1, file.length))
  for (let offset = 0; offset < file.length; offset += PIECE_BYTES) {
    const bytes = file.read(offset, PIECE_BYTES + 1, scratch)
    // Streaming is several times as slow, so it is kept for a piece that may end within a character.
    const stream = bytes.length > PIECE_BYTES && (bytes[PIECE_BYTES]! > 127 || decoder.encoding !== 'utf-8')
    const text = held + decoder.decode(bytes.subarray(0, PIECE_BYTES), { stream })
    // Whether a CR ends a line by itself depends on the next piece.
    held = text.endsWith('\r\r') ? '\r\r' : text.endsWith('\r') ? '\r' : ''
    const piece = text.slice(0, text.length - held.length)
    last = piece.at(-1) ?? last
    yield withLineFeeds(piece)
  }
  if (last !== '\n') yield '\n'
}

/** A file, or text as `readText` gives it. */
type Text = InputFile | string

const cursorOver = (
  text: Text,
  scan: (pieces: Iterable<string>, last: { line: number }) => Generator<string, void>,
): TextCursor => {
  const last = { line: 1 }
  const items = scan(typeof text === 'string' ? [text.endsWith('\n') ? text : `${text}\n`] : piecesOf(text), last)
  return {
    [Symbol.iterator]: () => items,
    next: () => items.next().value ?? undefined,
    line: () => last.line,
    place: () => `line ${last.line}`,
  }
}

/** Each line without its end. Only the start of one beyond `longest` is kept, so that skipping it costs no memory. */
export const linesOf = (text: Text, longest: number = limits.line): TextCursor =>
  cursorOver(text, function* (pieces, last) {
    let begun = ''
    let line = 0
    for (const piece of pieces) {
      let start = 0
      for (let end = piece.indexOf('\n'); end !== -1; end = piece.indexOf('\n', start)) {
        last.line = line += 1
        yield begun.length < longest ? begun + piece.slice(start, end) : begun
        begun = ''
        start = end + 1
      }
      if (begun.length < longest) begun += piece.slice(start)
    }
  })

/** The runs between white space, below a header of `skipped` lines. */
export const wordsOf = (text: Text, skipped = 0): TextCursor =>
  cursorOver(text, function* (pieces, last) {
    let begun = ''
    let line = 1
    for (const piece of pieces) {
      const joined = begun + piece
      const tokens = joined.match(/\S+|\n/g) ?? []
      begun = /\S/.test(joined.slice(-1)) ? tokens.pop()!.slice(0, limits.line) : ''
      for (const token of tokens) {
        if (token === '\n') line += 1
        else if (line > skipped) {
          last.line = line
          yield token
        }
      }
    }
  })
