import * as E from 'fp-ts/lib/Either.js'
import { parseNumber, words } from '../../text/number.js'
import { count, listed, quote } from '../../text/wording.js'
import { readJson } from '../syntax/json/read.js'
import { lookalikeOf, mistakeOf } from '../syntax/lookalikes.js'
import { looksLikeJson, xmlRootOf } from '../syntax/opening.js'
import { headOf, isBinary } from '../syntax/text.js'
import { refuse, type FormatError } from './input/faults.js'
import type { InputFile } from './input/inputFile.js'

const kindOfJson = (value: unknown): string => {
  const first: unknown = Array.isArray(value) ? value[0] : value
  const keys = typeof first === 'object' && first !== null ? Object.keys(first) : []
  return keys.length === 0 ? 'JSON with no keys' : `JSON with the keys ${listed(keys.map(quote), { most: 4 })}`
}

const kindOfText = (file: InputFile): string => {
  const root = xmlRootOf(file)
  if (root !== undefined) return `XML with the root ${quote(root)}`
  const head = headOf(file).trim().slice(0, 65_536)
  const tokens = words(head.replace(/[,;]/g, ' '))
  return tokens.length > 0 && tokens.every((token) => Number.isFinite(parseNumber(token)))
    ? `a list of ${count(tokens.length, 'bare number')}`
    : `text that starts with ${quote(head.split('\n', 1)[0]!)}`
}

const lonePartOf = ({ baseName }: InputFile): string | undefined =>
  /^(cameras|images|points3D)\.(txt|bin)$/i.test(baseName)
    ? 'this looks like one file of a COLMAP model, which needs its cameras and images files in one folder'
    : undefined

const refuseAsUnknown = (file: InputFile, cause: string) => refuse(file, '', cause, 'unknown-format')

/** What to say of a file that is none of the `wanted` formats, without a parser of any other. */
export const refuseForeign = (file: InputFile, wanted: string): E.Either<FormatError, never> =>
  refuseAsUnknown(
    file,
    mistakeOf(file) ?? lonePartOf(file) ?? `this is no ${wanted} file, but alidade/formats may read it`,
  )

/** The most useful thing to say of a file that no format recognises. */
export const refuseUnknown = (file: InputFile): E.Either<FormatError, never> => {
  const unknown = (what: string, advice = '') => refuseAsUnknown(file, `${what} is not a known camera file${advice}`)
  const lookalike = lookalikeOf(file) ?? lonePartOf(file)
  if (lookalike !== undefined) return refuseAsUnknown(file, lookalike)
  if (isBinary(file)) return unknown('this binary data', '; if it is text, save it as UTF-8')
  if (headOf(file).trim() === '') return refuse(file, '', 'the file is empty')
  const isIni = /^\s*\[(?!true|false|null)[a-z][^\]\n]*\][ \t]*\n/i.test(headOf(file))
  return looksLikeJson(file) && !isIni
    ? E.flatMap(readJson(file), (value) => unknown(kindOfJson(value)))
    : unknown(kindOfText(file))
}
