// The report of `fit` and `align`: how well each row agrees, and the world that they made.
import { datumOf } from '../../earth/places.js'
import type { Georeference } from '../../formats/model/reconstruction.js'
import { viewOf } from '../../numeric/indexed.js'
import { indicesWhere } from '../../numeric/spacing.js'
import type { Measurement, Measurements } from '../../table/measurements.js'
import { count, quote, rounded } from '../../text/wording.js'
import { aligned, alignedLines, showNumber, showOrigin } from '../output/wording.js'
import type { EstimateOptions, FittedTable } from './fitTable.js'
import type { Fit } from './interpretations.js'
import { showRow } from './table.js'

/** The new world, and the place on the Earth that it had `before`, as rows of a report. */
export const worldRows = (georeference: Georeference | undefined, before: Georeference | undefined): string[][] => {
  if (!georeference)
    return before ? [['World', "the table's x, y and z; the earlier place on the Earth is dropped"]] : []
  return [['World', `east, north and up in metres from ${showOrigin(georeference)}`]]
}

/** What heights were taken to be above, if nothing said. */
export const heightRows = (
  { isOnEarth, datum, crs }: Measurements,
  { geoid }: EstimateOptions,
  isOpen = false,
): string[][] =>
  isOnEarth && geoid === undefined && !datumOf(datum, crs)
    ? [
        [
          'Heights',
          isOpen
            ? 'as they are given, above no known datum; --altitudes says what they are above'
            : 'taken as above the ellipsoid; if they are above sea level, pass --geoid',
        ],
      ]
    : []

/** Two digits, with the dust of rounding shown as 0. */
export const showUncertainty = (x: number): string => rounded(Number(x.toFixed(9)), 2)

/** A longer table has only its rejected rows listed. */
const MOST_LISTED = 50

/** The residuals of the rows, the rejected ones marked, and then the summary with the `facts` after it. */
export function* reportOf(
  { table, rows, found: { inliers, residuals, residual, threshold }, facts: decided }: FittedTable<Fit>,
  labelColumn: number | undefined,
  unit: string,
  facts: readonly (readonly string[])[],
): Generator<string> {
  const show = (x: number): string => (Number.isFinite(x) ? `${showNumber(x)}${unit}` : 'out of view')
  const isKept = new Uint8Array(rows.length)
  for (const i of inliers) isKept[i] = 1
  const worst = inliers.reduce((most, i) => Math.max(most, residuals[i]!), 0)
  const labelOf = (row: Measurement): string => {
    const label = table.rowNoun || labelColumn === undefined ? undefined : row.cells[labelColumn]
    return `${showRow(table, row)}${label ? ` (${quote(label)})` : ''}`
  }
  const listed = indicesWhere(rows.length, (i) => rows.length <= MOST_LISTED || !isKept[i])
  const summary = [
    ['Used', `${inliers.length} of ${count(rows.length, table.rowNoun ?? 'row')}, within ${show(threshold)}`],
    ['Residual', `${show(residual)} root mean square, ${show(worst)} at worst`],
  ]
  yield* alignedLines(viewOf(listed, (i) => [labelOf(rows.at(i)!), show(residuals[i]!), isKept[i] ? '' : 'rejected']))
  if (listed.length > 0) yield ''
  yield* aligned([...summary, ...facts, ...decided])
}
