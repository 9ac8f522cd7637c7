import * as E from 'fp-ts/lib/Either.js'
import { parse as parseLoosely, printParseErrorCode, stripComments, visit } from 'jsonc-parser'
import { quote } from '../../../text/wording.js'
import { refuse, tooLarge, type FormatError } from '../../io/input/faults.js'
import { oncePerFile, type InputFile } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import { isList, looksLikeJson } from '../opening.js'
import { headOf, lineAt, readText } from '../text.js'
import { toJsonc } from './dialects.js'

interface Parsed {
  readonly result: E.Either<FormatError, unknown>
  /** As much of the value as could be read. */
  readonly outline?: unknown
}

/** The message of `JSON.parse` differs by engine, and often has no place. */
const refuseSyntax = (file: InputFile, text: string): Parsed => {
  let fault = { name: '', offset: text.length }
  const onError = (code: Parameters<typeof printParseErrorCode>[0], offset: number): never => {
    fault = { name: printParseErrorCode(code), offset }
    // The parser would go on, and has no other way to be stopped.
    throw new SyntaxError(fault.name)
  }
  E.tryCatch(() => {
    visit(text, { onError })
  }, String)
  const [sound, rest] = [text.slice(0, fault.offset), text.slice(fault.offset)]
  const endsInWord = rest === '' || (/^[\w.+-]{1,32}$/.test(rest) && !/[\]}]/.test(sound.trimEnd().slice(-1)))
  const endsInString = fault.name === 'UnexpectedEndOfString' && !rest.includes('\n')
  const isCutShort = looksLikeJson(file) && (endsInWord || endsInString)
  const cause = isCutShort
    ? 'the JSON ends early; the file may be cut short'
    : `the JSON is broken at ${quote(rest.slice(0, 20).split('\n')[0]!)}: ${fault.name.replace(/\B[A-Z]/g, ' $&').toLowerCase()}`
  return {
    result: refuse(file, `line ${lineAt(text, fault.offset)}`, cause),
    outline: parseLoosely(sound),
  }
}

const parseText = (file: InputFile, text: string): Parsed => {
  const { jsonc, hasComments, tooDeepAt } = toJsonc(text, limits.depth)
  if (tooDeepAt !== undefined) {
    const cause = tooLarge(`the JSON is nested more than ${limits.depth} levels deep`)
    return { result: refuse(file, `line ${lineAt(text, tooDeepAt)}`, cause) }
  }
  try {
    // The engine's parser is many times as fast as the library's.
    const value: unknown = JSON.parse(hasComments ? stripComments(jsonc, ' ') : jsonc)
    return { result: E.right(value), outline: value }
  } catch {
    return refuseSyntax(file, jsonc)
  }
}

const parse = /* @__PURE__ */ oncePerFile((file): Parsed => {
  // Nesting that is too deep shows in the head of a file, which spares reading the rest.
  const head = headOf(file)
  if (file.length > head.length && toJsonc(head, limits.depth).tooDeepAt !== undefined) return parseText(file, head)
  const text = readText(file)
  return E.isLeft(text) ? { result: text } : parseText(file, text.right)
})

/** The value of a JSON file, which may have comments. A syntax error names its line. */
export const readJson = (file: InputFile): E.Either<FormatError, unknown> => parse(file).result

/**
 * The value at a path in a JSON file, for recognising a format. Undefined if there is none or the file is not JSON.
 * A broken file gives what comes before the break. The file is parsed once, for this and for `readJson`.
 */
export const peekJson = (file: InputFile, ...path: readonly (string | number)[]): unknown =>
  path.reduce<unknown>(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined,
    looksLikeJson(file) && !(typeof path[0] === 'string' && isList(file)) ? parse(file).outline : undefined,
  )

/** The keys of a value, if it is an object. */
export const keysOf = (value: unknown): readonly string[] =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? Object.keys(value) : []

/** The keys of the object that `peekJson` finds. */
export const peekKeys = (file: InputFile, ...path: readonly (string | number)[]): readonly string[] =>
  keysOf(peekJson(file, ...path))
