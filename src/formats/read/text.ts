import * as E from 'fp-ts/lib/Either.js'
import { refuse, type FormatError } from './faults.js'
import { limits } from './limits.js'
import { oncePerFile, type InputFile } from './inputFile.js'

const HEAD_BYTES = 1_048_576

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

/** UTF-8, or else Windows' Latin-1, which any bytes are. */
export const decodeNarrow = (bytes: Uint8Array): string => {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return new TextDecoder('windows-1252').decode(bytes).replace(/^ï»¿/, '')
  }
}

const decodeStart = (file: InputFile, length: number): string => {
  const encoding = encodingOf(file)
  const bytes = file.read(0, length)
  const text = encoding === 'utf-8' ? decodeNarrow(bytes) : new TextDecoder(encoding).decode(bytes)
  // A text-mode copy of a Windows file ends its lines with CR CR LF.
  return text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text
}

/** The first mebibyte as text, for recognising a format; `''` if the file is not text. */
export const headOf = /* @__PURE__ */ oncePerFile((file): string =>
  encodingOf(file) === 'binary' ? '' : decodeStart(file, HEAD_BYTES),
)

/** The whole file as text, with no byte order mark and with LF for every line end. */
export const readText = /* @__PURE__ */ oncePerFile((file): E.Either<FormatError, string> => {
  if (encodingOf(file) === 'binary') return refuse(file, '', 'this is binary data, not text')
  if (file.length > limits.textBytes)
    return refuse(file, '', `the file has ${file.length} bytes, but the limit for text is ${limits.textBytes}`)
  return E.right(file.length <= HEAD_BYTES ? headOf(file) : decodeStart(file, file.length))
})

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

/** Whether the head of a file matches. Not in one that opens as XML or JSON does, where a keyword may be quoted. */
export const hasKeyword = (file: InputFile, pattern: RegExp): boolean =>
  /^\s*[^\s<{[]/.test(headOf(file)) && pattern.test(headOf(file))

/**
 * Undoes what a spreadsheet does to lines that were never a table: it quotes a line that holds a separator or a quote,
 * and pads each with empty cells.
 */
export const withoutCells = (text: string): string =>
  text
    .replace(/(?<![,;\t])[,;\t]{2,}$|(?<=[^,;\t])[,;\t]$|^[,;\t]$/gm, '')
    .replace(/^"(.*)"$/gm, (_, cell: string) => cell.replaceAll('""', '"'))
