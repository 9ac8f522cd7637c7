// `key = value;` statements, with each list in round brackets. VXL leaves out the semicolons, and SpecId names the term order.
import * as E from 'fp-ts/lib/Either.js'
import type { Rpc } from '../../../camera/types.js'
import type { Format } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { withoutCells } from '../../syntax/spreadsheet.js'
import { lineAt, readText } from '../../syntax/text.js'
import { lookUp, orderOf, readRpc, type Entry } from './entries.js'
import { ERRORS, fromFile, LISTS, maxarSpelling, SCALARS, show } from './record.js'

const STATEMENT = /(?:^|;)[ \t]*(\w+)[ \t]*=(?:\s*\(([^()=]*)(\)?)|([^;\n]*))/gm

const readStatements = (file: InputFile, text: string): E.Either<FormatError, readonly Entry[]> =>
  E.traverseArray(({ 1: name = '', 2: list, 3: closer, 4: scalar = '', index }: RegExpExecArray) => {
    const line = (): number => lineAt(text, index)
    if (closer === '' && /coef$/i.test(name))
      return refuse(file, `line ${line()}, ${name}`, 'the list has no closing bracket; the file may be cut short')
    return E.right({ name, line, value: list?.replaceAll(',', ' ') ?? scalar.replaceAll('"', '') })
  })([...text.matchAll(STATEMENT)])

/** A number that has lost its tail is still a number, but then neither a semicolon nor the end of a line follows it. */
const checkEnd = (file: InputFile, text: string): E.Either<FormatError, string> => {
  const name = /(\w+(?:Offset|Scale))[ \t]*=[^;\n]*[\d.]$/i.exec(text.slice(-80))?.[1]
  return name !== undefined && /^[ \t]*BEGIN_GROUP\b/im.test(text) && !/\bEND_GROUP\b/i.test(text)
    ? refuse(file, `line ${lineAt(text, text.length)}, ${name}`, 'the file ends inside the number; it may be cut short')
    : E.right(text)
}

export const format: Format<Rpc> = {
  decode: (file) =>
    E.flatMap(E.map(withoutCells)(E.flatMap(readText(file), (text) => checkEnd(file, text))), (text) =>
      E.flatMap(readStatements(file, text), (entries) => {
        const { order, warnings: more } = orderOf(lookUp(entries)('SpecId'))
        const unread = /^[ \t]*lvcs\b/m.test(text) ? ["VXL's local frame (lvcs)"] : []
        const isEnded = /\bEND(?:_GROUP)?\b/i.test(text) || /\)\s*$/.test(text.slice(-80))
        const warnings = isEnded ? more : [...more, 'the file has no END; check that it is not cut short']
        return readRpc(file, entries, maxarSpelling, { order, unread, warnings })
      }),
    ),
  encode: (file, { name = 'camera' }) => {
    const record = fromFile(file)
    const { nameOf } = maxarSpelling
    const lines = [
      'satId = "XXX";',
      'bandId = "XXX";',
      'SpecId = "RPC00B";',
      'BEGIN_GROUP = IMAGE',
      ...[...ERRORS, ...SCALARS].map((key) => `\t${nameOf(key)} = ${show(record[key])};`),
      ...LISTS.map((key) => `\t${nameOf(key)} = (\n${record[key].map((x) => `\t\t\t${show(x)}`).join(',\n')});`),
      'END_GROUP = IMAGE',
      'END;\n',
    ]
    return E.right({ files: { [`${name}.RPB`]: lines.join('\n') } })
  },
}
