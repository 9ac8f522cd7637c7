import * as E from 'fp-ts/lib/Either.js'
import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, Parser, type CST, type Document } from 'yaml'
import { quote } from '../../text/wording.js'
import { refuse, tooLarge, type Cause, type FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { limits } from '../io/input/limits.js'
import { lineAt, readText, refuseLength } from './text.js'

/** A top-level key and its value. Keys may repeat. */
export type Entry = readonly [key: string, value: unknown]

interface Failure {
  readonly offset: number
  readonly cause: Cause
}

/** Indents the later lines of a list. A long one of bare numbers, as of a chessboard's corners, is not worth parsing. */
const mendList = (list: string): string =>
  list.split(',', limits.yamlList + 1).length > limits.yamlList &&
  !/[^\s\d.,e+-]/i.test(list.slice(list.indexOf('[') + 1, -1))
    ? `: too many numbers${list.replace(/[^\n]+/g, '')}`
    : list.replace(/\n(?=.)/g, '\n        ')

/** Rewrites what OpenCV and ROS accept and strict YAML does not, and drops a Markdown fence, keeping the line numbers. */
const toStrictYaml = (text: string): string => {
  const level = /^ {1,8}(?=[^\s#])/m.exec(text)?.[0] ?? ' '
  return text
    .replace(/^(?:%|```).*/gm, '')
    .replace(/^[ \t\u00a0]+/gm, (indent) => indent.replaceAll('\t', level).replaceAll('\u00a0', ' '))
    .replace(/^( *[\w.]+):(?:\u00a0|(?=\S))/gm, '$1: ')
    .replace(/:\s+\[[^[\]]*\]/g, mendList)
}

/**
 * OpenCV has escapes of its own, such as `\'`, and no space after a key between braces. No camera is in a string, so
 * what strings say does not matter.
 */
export const fromOpenCvYaml = (text: string): string => text.replace(/\\./g, '_').replace(/:(?=["[{])/g, ': ')

/** The syntax tree. It is built a token at a time, to stop as soon as a limit is passed. */
const tokensOf = (text: string): E.Either<Failure, readonly CST.Token[]> => {
  const parser = new Parser()
  const tokens: CST.Token[] = []
  let aliases = 0
  let lexemes = 0
  const stop = (message: string): E.Either<Failure, never> =>
    E.left({ offset: parser.offset, cause: tooLarge(message) })
  for (const lexeme of new Lexer().lex(text)) {
    if (++lexemes > limits.yamlTokens) return stop(`there are more tokens than the limit of ${limits.yamlTokens}`)
    if (lexeme.startsWith('*') && ++aliases > limits.yamlAliases)
      return stop(`there are more aliases than the limit of ${limits.yamlAliases}`)
    tokens.push(...parser.next(lexeme))
    if (parser.stack.length > limits.depth) return stop(`the YAML is nested more than ${limits.depth} levels deep`)
    if (tokens.at(-1)?.type === 'error') break
  }
  return E.right([...tokens, ...parser.end()])
}

/** Turns nodes into plain values. An alias may only name a finished value with no alias in it, so none can multiply. */
const entriesOf = (documents: readonly Document.Parsed[]): E.Either<Failure, readonly Entry[]> => {
  const anchors = new Map<string, unknown>()
  let aliases = 0
  let failure: Failure | undefined
  const pairsOf = (node: unknown): Entry[] =>
    isMap(node) ? node.items.map(({ key, value }) => [isScalar(key) ? String(key.value) : '', valueOf(value)]) : []
  const valueOf = (node: unknown): unknown => {
    if (isAlias(node)) {
      aliases += 1
      const cause = `the alias ${quote(node.source)} must name an earlier value that holds no alias itself`
      if (!anchors.has(node.source)) failure ??= { offset: node.range![0], cause }
      return anchors.get(node.source)
    }
    if (!isScalar(node) && !isSeq(node) && !isMap(node)) return ''
    const aliasesBefore = aliases
    const value = isScalar(node)
      ? node.source
      : isSeq(node)
        ? node.items.map(valueOf)
        : Object.fromEntries(pairsOf(node))
    if (node.anchor !== undefined && aliases === aliasesBefore) anchors.set(node.anchor, value)
    return value
  }
  const entries = documents.flatMap(({ contents }) =>
    pairsOf(isSeq(contents) && contents.items.length === 1 ? contents.items[0] : contents),
  )
  return failure ? E.left(failure) : E.right(entries)
}

const parse = (text: string): E.Either<Failure, readonly Entry[]> =>
  E.flatMap(tokensOf(text), (tokens) => {
    const documents = [
      ...new Composer({ schema: 'failsafe', uniqueKeys: false, logLevel: 'silent' }).compose(tokens, true),
    ]
    const [error] = documents.flatMap(({ errors }) => errors)
    return error
      ? E.left({ offset: error.pos[0], cause: `the YAML is broken: ${error.message.slice(0, 200)}` })
      : entriesOf(documents)
  })

/**
 * The top-level entries of all the documents in a YAML file, or of a list's only item. Every scalar is a string,
 * and tags are passed over. `mend` rewrites one program's own dialect first, and must keep the line numbers.
 */
export const readYaml = (
  file: InputFile,
  mend = (text: string): string => text,
): E.Either<FormatError, readonly Entry[]> =>
  file.length > limits.yamlBytes
    ? refuseLength(file, limits.yamlBytes, 'YAML')
    : E.flatMap(E.map((text: string) => toStrictYaml(mend(text)))(readText(file)), (text) =>
        E.orElseW(({ offset, cause }: Failure) => refuse(file, `line ${lineAt(text, offset)}`, cause))(parse(text)),
      )
