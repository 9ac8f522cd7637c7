import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml'
import * as E from 'fp-ts/lib/Either.js'
import type { Element, Node } from './element.js'
import { withoutIndentation } from './layout.js'

/** Why a text is not XML. The message does not repeat the line. */
export interface ParseError {
  /** `too-large` is for a text past a limit. */
  readonly code: 'bad-syntax' | 'too-large'
  readonly message: string
  /** Counted from 1. Absent when the fault has no one place. */
  readonly line?: number
}

/** The most that `parse` accepts. */
export interface ParseOptions {
  /** Levels of elements: 256 unless given. */
  readonly depth?: number
  /** Characters: 2²⁸ unless given. */
  readonly length?: number
}

/** The line of each offset, for offsets that never decrease. */
const lineCounter = (source: string, firstLine: number): ((offset: number) => number) => {
  let line = firstLine
  let nextBreak = source.indexOf('\n')
  return (offset) => {
    for (; nextBreak !== -1 && nextBreak < offset; line++) nextBreak = source.indexOf('\n', nextBreak + 1)
    return line
  }
}

class TooDeep extends Error {}

const convert = (from: XmlElement, lineAt: (offset: number) => number, levelsLeft: number): Element => {
  if (levelsLeft < 1) throw new TooDeep()
  const line = lineAt(from.start)
  const nodes: Node[] = []
  for (const node of from.children) {
    if (node instanceof XmlElement) nodes.push(convert(node, lineAt, levelsLeft - 1))
    else if (node instanceof XmlText && node.text !== '') nodes.push(node.text)
  }
  return { name: from.name, attributes: { ...from.attributes }, children: withoutIndentation(nodes), line }
}

/** The parser counts its position in code points, and an emoji is two characters. */
const offsetOf = (source: string, codePoints: number): number => {
  let offset = 0
  for (let i = 0; i < codePoints; i++) offset += source.codePointAt(offset)! > 0xffff ? 2 : 1
  return offset
}

/** The parser's errors have no codes, so its words are passed on. */
const causeOf = ({ message }: XmlError): string => {
  const cause = message.slice(0, message.indexOf(' (line ')).slice(0, 200)
  const entity = /^Named entity isn't defined: (.*)/.exec(cause)?.[1]
  return entity === undefined
    ? cause[0]!.toLowerCase() + cause.slice(1)
    : `the entity ${entity} is not one of XML's own five, and no other is ever expanded`
}

/** An engine whose stack is full throws a RangeError, or in Firefox an InternalError. The parser recurses only into elements. */
const isTooDeep = (error: unknown): boolean =>
  error instanceof TooDeep || error instanceof RangeError || (error instanceof Error && error.name === 'InternalError')

/**
 * The root element of a document. White space that only indents elements is dropped, and CDATA becomes text.
 * Declared entities are never expanded and nothing is fetched: a document that uses one is refused.
 */
export const parse = (
  text: string,
  { depth = 256, length = 2 ** 28 }: ParseOptions = {},
): E.Either<ParseError, Element> => {
  if (text.length > length)
    return E.left({ code: 'too-large', message: `the XML has ${text.length} characters, and the limit is ${length}` })
  // The parser takes quadratic time over carriage returns, and refuses a blank line above the declaration.
  const whole = text.replace(/\r\n?/g, '\n')
  const source = whole.trimStart()
  const lineAt = lineCounter(source, lineCounter(whole, 1)(whole.length - source.length))
  try {
    return E.right(convert(parseXml(source, { includeOffsets: true }).root!, lineAt, depth))
  } catch (error) {
    if (error instanceof XmlError)
      return E.left({ code: 'bad-syntax', message: causeOf(error), line: lineAt(offsetOf(source, error.pos)) })
    return isTooDeep(error)
      ? E.left({ code: 'too-large', message: `elements are nested deeper than the limit of ${depth} levels` })
      : E.left({ code: 'bad-syntax', message: `the parser stopped: ${String(error)}` })
  }
}
