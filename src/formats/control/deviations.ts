// The columns in which a table says how accurate each place is.
import * as E from 'fp-ts/lib/Either.js'
import { tripleAt } from '../../algebra/triples.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { refuseAt, type TableError, type TableFault } from '../../table/error.js'
import { parseTitle } from '../../table/head/titles.js'
import type { Measurement, ReadMeasurements } from '../../table/measurements.js'
import { localeNumber, type Mark, marksOf } from '../../text/localeNumber.js'
import { quote } from '../../text/wording.js'

/** In metres east, north and up. Undefined for a table without such columns, or a row that leaves them all empty. */
export type DeviationsOf = (row: Measurement) => Vec3 | TableFault | undefined

const KIND = '(sigma|sd|std(d?ev)?|deviation|acc(uracy)?)'
const LEVEL = 'xy|hor(i?z(ontal)?)?'
const titled = (axis: string): RegExp => new RegExp(`^(${KIND}(${axis})|(${axis})${KIND})$`)

/** For each axis its own titles, and then those that several share. A bare `h` could be horizontal or height. */
const titlesOf = (): readonly (readonly RegExp[])[] =>
  [['x|e|east(ing)?|lon(gitude)?', LEVEL], ['y|n|north(ing)?|lat(itude)?', LEVEL], ['z|u|up|v|vert(ical)?|height']].map(
    (axes) => [...axes, ''].map(titled),
  )

export const deviationsIn = ({ titles, layout, crs }: ReadMeasurements): E.Either<TableError, DeviationsOf> => {
  const parsed = titles.map(parseTitle)
  const columns = titlesOf().map(
    (patterns) =>
      patterns.map((pattern) => parsed.findIndex(({ name }) => pattern.test(name))).find((i) => i >= 0) ?? -1,
  )
  const some = columns.find((column) => column >= 0)
  if (some === undefined) return E.right(() => undefined)
  if (columns.includes(-1))
    return refuseAt(
      layout.titleLine,
      'unknown-columns',
      `${quote(titles[some]!)} gives the accuracy along only some axes; title the columns "horizontal accuracy" and "vertical accuracy"`,
    )
  const isMetric = !layout.factors && (!crs || crs.isGeographic || crs.metresPerUnit === 1)
  const sizes = columns.map((column) => {
    const { unit, strays } = parsed[column]!
    if (strays.length > 0) return NaN
    return unit ? (unit.kind === 'metres' ? unit.size : NaN) : isMetric ? 1 : NaN
  })
  const unclear = columns.find((_, axis) => Number.isNaN(sizes[axis]))
  if (unclear !== undefined)
    return refuseAt(
      layout.titleLine,
      'unknown-unit',
      `${quote(titles[unclear]!)} must be one standard deviation, and state a unit such as (m) and nothing else`,
    )
  return E.right(({ cells }) => {
    const texts = columns.map((column) => cells[column] ?? '')
    if (texts.every((text) => text === '')) return undefined
    // Whole coordinates do not show the table's decimal mark.
    const markOf = (text: string): Mark => (marksOf(text).includes(layout.mark) ? layout.mark : ',')
    const deviations = texts.map((text, axis) => localeNumber(text, markOf(text)) * sizes[axis]!)
    const bad = deviations.findIndex((deviation) => !(deviation > 0))
    return bad < 0
      ? tripleAt(deviations, 0)
      : {
          code: 'bad-row',
          cause: `${quote(titles[columns[bad]!]!)} is ${quote(texts[bad]!)}, which is no number above 0`,
        }
  })
}
