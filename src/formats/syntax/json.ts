import * as E from 'fp-ts/lib/Either.js'
import { indentedJson, type JsonStyle } from '../../text/json.js'
import { printNumber } from '../../text/number.js'
import { refuse, tooLarge, type FormatError } from '../io/input/faults.js'
import { oncePerFile, type InputFile } from '../io/input/inputFile.js'
import { limits } from '../io/input/limits.js'
import { findSyntaxFault, toStrictJson } from './jsonSyntax.js'
import { headOf, lineAt, openerOf, readText } from './text.js'

interface Parsed {
  readonly result: E.Either<FormatError, unknown>
  /** As much of the value as could be read. */
  readonly outline?: unknown
}

const parseText = (file: InputFile, text: string): Parsed => {
  const strict = toStrictJson(text, limits.depth)
  if (typeof strict === 'number') {
    const cause = tooLarge(`the JSON is nested more than ${limits.depth} levels deep`)
    return { result: refuse(file, `line ${lineAt(text, strict)}`, cause) }
  }
  try {
    const value: unknown = JSON.parse(strict)
    return { result: E.right(value), outline: value }
  } catch {
    const { offset, cause, mended } = findSyntaxFault(strict)
    return {
      result: refuse(file, `line ${lineAt(strict, offset)}`, cause),
      outline: mended === '' ? undefined : JSON.parse(mended),
    }
  }
}

const parse = /* @__PURE__ */ oncePerFile((file): Parsed => {
  // Nesting that is too deep shows in the head of a file, which spares reading the rest.
  const head = headOf(file)
  if (file.length > head.length && typeof toStrictJson(head, limits.depth) === 'number') return parseText(file, head)
  const text = readText(file)
  return E.isLeft(text) ? { result: text } : parseText(file, text.right)
})

/** Whether the file opens as a JSON object or list does. */
export const looksLikeJson = (file: InputFile): boolean => /[[{]/.test(openerOf(file))

/** Whether the file opens as a JSON list does. */
export const isList = (file: InputFile): boolean => openerOf(file) === '['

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

const style: JsonStyle = {
  number: (x) => (Number.isFinite(x) ? printNumber(x) : 'null'),
  fitsLine: (item) => typeof item !== 'object',
}

/** Indented JSON with each list of numbers on one line, −0 kept and undefined members left out. */
export const printJson = (value: unknown): string => `${indentedJson(value, style)}\n`

/** The keys of the first object that has this name, in the file's order. `JSON.parse` moves those such as `"12"` first. */
export const keysInOrder = (file: InputFile, name: string, object: object): readonly string[] => {
  const keys = Object.keys(object)
  if (!/^\d+$/.test(keys[0] ?? '')) return keys
  const text = E.getOrElse(() => '')(readText(file))
  const member = /("(?:[^"\\]|\\.)*")(\s*:\s*\{)?/g
  member.lastIndex = text.search(new RegExp(`"${name}"\\s*:`)) + name.length + 2
  const found = new Set<string>()
  for (let match; found.size < keys.length && (match = member.exec(text));) {
    const key = match[2] && (JSON.parse(match[1]!) as string)
    if (key !== undefined && Object.hasOwn(object, key)) found.add(key)
  }
  return [...new Set([...found, ...keys])]
}
