// What the formats of `key: value` lines share.
import * as E from 'fp-ts/lib/Either.js'
import { parseNumber } from '../../../text/number.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { withoutCells } from '../../syntax/spreadsheet.js'
import { lineAt, readText } from '../../syntax/text.js'
import { type Entry } from './entries.js'
import { LISTS, SCALARS, show, type RpcRecord, type Spelling } from './record.js'

/** The entries of a file, and what to warn of. */
export interface Keywords {
  readonly entries: readonly Entry[]
  readonly warnings: readonly string[]
}

const isCoefficient = ({ name }: Entry): boolean => /^(?:line|samp)_(?:num|den)_coeff_\d+$/i.test(name)

const exponentDigits = ({ value }: Entry): number => /[ed][+-]?(\d*)$/i.exec(String(value))?.[1]!.length ?? 0

/** A number that has lost its tail is still a number, but unlike its fellows: in the form of its exponent, or in size. */
const looksCut = (last: Entry, entries: readonly Entry[]): boolean => {
  const value = parseNumber(String(last.value))
  const others = entries.filter((entry) => entry !== last && isCoefficient(entry))
  const isHighTerm = /_(?:19|20)$/.test(last.name)
  return (
    value !== 0 &&
    ((isHighTerm && Math.abs(value) >= 1) || others.every((other) => exponentDigits(other) > exponentDigits(last)))
  )
}

/** Reads `key: value` lines, and notices a last line that may have lost its end. */
export const readKeywords = (file: InputFile): E.Either<FormatError, Keywords> =>
  E.flatMap(E.map(withoutCells)(readText(file)), (text) => {
    const matches = [...text.matchAll(/^[ \t]*([\w.]+)[ \t]*:(.*)/gm)]
    const entries = matches.map((match) => ({
      name: match[1]!,
      value: match[2]!.trim(),
      line: () => lineAt(text, match.index),
    }))
    const last = entries.at(-1)
    if (!last || !/[\d.]$/.test(text) || !text.endsWith(matches.at(-1)![0])) return E.right({ entries, warnings: [] })
    if (isCoefficient(last) && looksCut(last, entries))
      return refuse(
        file,
        `line ${last.line()}, ${last.name}`,
        `the file ends inside the number ${last.value}; it may be cut short`,
      )
    return E.right({ entries, warnings: warnOfOpenLastLine(file) })
  })

/** The names and values of the ten numbers, and of the 80 coefficients one by one. */
export const itemize = (
  record: RpcRecord,
  { nameOf, firstIndex = 1 }: Spelling,
): Readonly<Record<'scalars' | 'coefficients', readonly (readonly [name: string, value: string])[]>> => ({
  scalars: SCALARS.map((key) => [nameOf(key), show(record[key])]),
  coefficients: LISTS.flatMap((key) =>
    record[key].map(
      (x, i) => [`${nameOf(key)}_${String(i + firstIndex).padStart(2 - firstIndex, '0')}`, show(x)] as const,
    ),
  ),
})
