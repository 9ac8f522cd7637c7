import { quote } from '../../text/wording.js'

/** Where JSON first goes wrong. */
export interface SyntaxFault {
  readonly offset: number
  readonly cause: string
  /** The text before the fault with its brackets closed, which is enough to tell the format by. */
  readonly mended: string
}

/** The offset after the string that opens at `start`, or −1 if it never closes. */
const endOfString = (text: string, start: number): number => {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let slashes = 0
    while (text[end - slashes - 1] === '\\') slashes += 1
    if (slashes % 2 === 0) return end + 1
  }
  return -1
}

/** The offset after the comment that opens at `start`, or −1 if there is none. */
const endOfComment = (text: string, start: number): number => {
  const closer = text[start + 1] === '/' ? '\n' : text[start + 1] === '*' ? '*/' : undefined
  if (closer === undefined) return -1
  const end = text.indexOf(closer, start + 2)
  return end === -1 ? text.length : end + closer.length
}

/**
 * Rewrites what real programs add to JSON, keeping the line numbers: OpenCV's comments become blanks, its `0.`
 * becomes `0.0` and its `\'` an apostrophe; its `.Nan` and `.Inf`, and Python's `NaN` and `Infinity`, become strings.
 * Gives instead the offset at which the nesting passes `maxDepth`.
 */
export const toStrictJson = (text: string, maxDepth: number): string | number => {
  const pieces: string[] = []
  const next = /["[\]{}/]|NaN|\.Nan|-?(?:Infinity|\.Inf)|\.(?!\d)(?<=\d\.)/g
  let copied = 0
  let depth = 0
  for (let match = next.exec(text); match; match = next.exec(text)) {
    const { 0: token, index } = match
    if (token === '[' || token === '{') {
      if (++depth > maxDepth) return index
    } else if (token === ']' || token === '}') depth -= 1
    else {
      const end = token === '"' ? endOfString(text, index) : token === '/' ? endOfComment(text, index) : next.lastIndex
      if (end === -1) break
      next.lastIndex = end
      if (token === '"') continue
      pieces.push(
        text.slice(copied, index),
        token === '/' ? text.slice(index, end).replace(/[^\n]+/g, ' ') : token === '.' ? '.0' : `"${token}"`,
      )
      copied = end
    }
  }
  const strict = pieces.join('') + text.slice(copied)
  return strict.includes("\\'") ? strict.replace(/\\./g, (escape) => (escape === "\\'" ? "'" : escape)) : strict
}

const isSoundString = (literal: string): boolean => {
  try {
    return typeof JSON.parse(literal) === 'string'
  } catch {
    return false
  }
}

const endOfScalar = (text: string, start: number): number => {
  if (text[start] === '"') {
    const end = endOfString(text, start)
    return end !== -1 && isSoundString(text.slice(start, end)) ? end : -1
  }
  const scalar = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y
  scalar.lastIndex = start
  return scalar.test(text) ? scalar.lastIndex : -1
}

const skipSpace = (text: string, start: number): number => {
  let at = start
  while (at < text.length && ' \t\n'.includes(text[at]!)) at += 1
  return at
}

/** Finds the fault in text that `JSON.parse` refused, whose own message differs by engine and often has no place. */
export const findSyntaxFault = (text: string): SyntaxFault => {
  const closers: string[] = []
  let wanted: 'a value' | 'a key in quotes' | 'a colon' | 'a comma' = 'a value'
  let sound = 0
  let at = skipSpace(text, 0)
  for (;;) {
    const character = text[at]
    const closer = closers.at(-1)
    const justOpened = sound > 0 && '[{'.includes(text[sound - 1]!) && skipSpace(text, sound) === at
    let end = at + 1
    if (character !== undefined && character === closer && (wanted === 'a comma' || justOpened)) {
      closers.pop()
      ;[wanted, sound] = ['a comma', end]
    } else if (wanted === 'a comma') {
      if (character !== ',' || closer === undefined) break
      wanted = closer === '}' ? 'a key in quotes' : 'a value'
    } else if (wanted === 'a colon') {
      if (character !== ':') break
      wanted = 'a value'
    } else if (wanted === 'a value' && (character === '[' || character === '{')) {
      closers.push(character === '[' ? ']' : '}')
      ;[wanted, sound] = [character === '[' ? 'a value' : 'a key in quotes', end]
    } else {
      end = wanted === 'a value' || character === '"' ? endOfScalar(text, at) : -1
      if (end === -1) break
      if (wanted === 'a value') [wanted, sound] = ['a comma', end]
      else wanted = 'a colon'
    }
    at = skipSpace(text, end)
  }
  const closer = closers.at(-1)
  const expected = wanted !== 'a comma' ? wanted : closer === undefined ? 'the end of the file' : `a comma or ${closer}`
  const isCutShort =
    closer !== undefined &&
    (/^[\w.+-]{0,5}$/.test(text.slice(at)) || (text[at] === '"' && endOfString(text, at) === -1))
  return {
    offset: at,
    cause: isCutShort
      ? 'the JSON ends early; the file may be cut short'
      : `found ${quote(text.slice(at, at + 20).split('\n')[0]!)}, but JSON needs ${expected} here`,
    mended: text.slice(0, sound) + closers.reverse().join(''),
  }
}
