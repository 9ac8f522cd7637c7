// The rows of a table of omega, phi and kappa, by the one reader of tables.
import * as E from 'fp-ts/lib/Either.js'
import { tripleAt } from '../../../algebra/triples.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import { byNames } from '../../../table/head/columns.js'
import { metric } from '../../../table/head/quantities.js'
import type { Wanted } from '../../../table/head/structure.js'
import { parseTitle } from '../../../table/head/titles.js'
import { readTable, type Table } from '../../../table/read.js'
import { textEncoder } from '../../../text/bytes.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { readText } from '../../syntax/text.js'
import { namesAngles } from './marks.js'

export interface Row {
  readonly name: string
  /** In the unit of the first column. */
  readonly centre: Vec3
  readonly degrees: Vec3
}

const wanted: Wanted = {
  inputs: [...metric, ...['omega', 'phi', 'kappa'].map((name) => ({ name, unit: 'degrees' as const }))],
  match: (header) => [
    ...byNames([
      [/^(x?east(ing)?|e|utmx)$/, /^x[0o]?$/],
      [/^(y?north(ing)?|n|utmy)$/, /^y[0o]?$/],
      [/^(z?(height|alt(itude)?|elev(ation)?)|h)$/, /^z[0o]?$/],
    ])(header),
    ...byNames([
      [/^omega$/, /^ω$/],
      [/^phi$/, /^φ$/],
      [/^kappa$/, /^κ$/],
    ])(header),
  ],
}

/** Metashape's header is a comment with commas, whatever parts its rows. In these tables `grad` is the gon. */
const withPlainHeader = (text: string): string => {
  const lines = text.split('\n')
  const start = lines.findIndex((line) => /\d/.test(line) && !/^\W*#/.test(line) && !namesAngles(line))
  const at = lines.slice(0, start).findLastIndex(namesAngles)
  const [header, row = ''] = [lines[at], lines[start]]
  if (header === undefined) return text
  const bare = header.replace(/^(\s*"?)#+[ \t]*/, '$1').replace(/(?<![a-z])grads?\b/gi, 'gon')
  const between = /\t/.test(row) ? '\t' : /;/.test(row) ? ';' : /,/.test(row) ? ',' : ' '
  const isOdd = bare.includes(', ') && between !== ',' && !bare.includes(between === ' ' ? '\t' : between)
  return lines.map((line, i) => (i !== at ? line : isOdd ? bare.replaceAll(', ', between) : bare)).join('\n')
}

const spanOf = (rows: readonly Row[], axis: number): number => {
  const values = Float64Array.from(rows, ({ centre }) => centre[axis]!).sort()
  return values.at(-1)! - values[0]!
}

/** Metashape titles longitude and latitude X and Y too. They span far less than the heights do. */
const areDegrees = (rows: readonly Row[]): boolean =>
  rows.length > 1 &&
  rows.every(({ centre: [x, y] }) => Math.abs(x) <= 180 && Math.abs(y) <= 90) &&
  Math.max(spanOf(rows, 0), spanOf(rows, 1)) < Math.min(0.1, spanOf(rows, 2) / 100)

/** The rows, and the titles of the columns that were passed over. */
export interface Rows {
  readonly rows: readonly Row[]
  readonly others: readonly string[]
  readonly warnings: readonly string[]
}

/** What a spreadsheet calls the row that it adds below the others. */
const SUMMARY = /^(?:(?:grand |sub)?totals?|sum|mean|average):?$/i

const toRows = (file: InputFile, { layout, rows: all, warning }: Table): E.Either<FormatError, Rows> => {
  const { columns, titles, factors = [] } = layout
  const [named = -1, ...others] = (all[0]?.cells ?? []).flatMap((_, i) => (columns.includes(i) ? [] : [i]))
  const units = columns.slice(3).map((column) => parseTitle(titles[column] ?? '').unit)
  if (units.includes(undefined) && units.some((unit) => unit && unit.size !== 1))
    return refuse(file, '', 'only some of omega, phi and kappa state their unit; add it to each title, as in Phi[gon]')
  const summary = all.find(({ cells }) => SUMMARY.test(cells[named] ?? ''))
  if (summary) return refuse(file, `line ${summary.line}`, 'this row sums up the others, and is no camera; delete it')
  const [unit = 1] = factors
  const rows = all.map(({ cells, numbers }) => ({
    name: cells[named] ?? '',
    centre: tripleAt(
      numbers.map((x) => x / unit),
      0,
    ),
    degrees: tripleAt(numbers, 1),
  }))
  return areDegrees(rows)
    ? refuse(
        file,
        '',
        'X and Y are longitude and latitude, which are no Cartesian world; export the table in map coordinates',
      )
    : E.right({
        rows,
        warnings: warning ? [warning] : [],
        others: others.flatMap((i) => titles[i] ?? []).filter((title) => !/^(r[1-3]{2})?$/.test(title)),
      })
}

export const readRows = (file: InputFile): E.Either<FormatError, Rows> =>
  E.flatMap(readText(file), (text) => {
    const table = readTable(textEncoder().encode(withPlainHeader(text)), wanted)
    return E.isLeft(table) ? refuse(file, `line ${table.left.line}`, table.left.cause) : toRows(file, table.right)
  })
