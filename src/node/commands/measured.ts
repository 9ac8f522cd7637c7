// What `fit` and `align` share: measured places as metres, and the report of how well they agree.
import * as E from 'fp-ts/lib/Either.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import * as Geodetic from '../../camera/Geodetic.js'
import type { Estimate, Failure } from '../../estimate/result.js'
import { middleOf } from '../../estimate/spread.js'
import type { Georeference } from '../../formats/model/reconstruction.js'
import * as Rigid from '../../motion/Rigid.js'
import * as Similarity from '../../motion/Similarity.js'
import { count, quote } from '../../text/wording.js'
import { BadData } from '../failure.js'
import type { MeasurementOptions, Measurements } from '../table/measurements.js'
import { aligned, showNumber } from '../wording.js'
import type { ReadingOptions } from './opening.js'
import type { WritingOptions } from './writing.js'

export interface EstimateOptions extends ReadingOptions, MeasurementOptions, WritingOptions {
  readonly threshold?: number
}

/** Degrees become east, north and up from their middle, which keeps the numbers small for programs that use float32. */
export const placesOf = ({
  rows,
  isGeodetic,
}: Measurements): { readonly points: readonly Vec3[]; readonly georeference?: Georeference } => {
  const points = rows.map(({ point }) => (isGeodetic ? Geodetic.toEcef(point) : point))
  if (!isGeodetic || points.length === 0) return { points }
  const enuToEcef = Geodetic.enuToEcef(Geodetic.fromEcef(middleOf(points)))
  return {
    points: points.map(Rigid.transformPoint(Rigid.invert(enuToEcef))),
    georeference: { worldToEcef: Similarity.fromRigid(enuToEcef) },
  }
}

/** Where `placesOf` put the origin, as a row of a report. */
export const worldRows = (georeference: Georeference | undefined): string[][] => {
  if (!georeference) return []
  const [lon, lat, height] = Geodetic.fromEcef(georeference.worldToEcef.translation)
  return [
    [
      'World',
      `east, north and up in metres from lon ${lon.toFixed(9)}, lat ${lat.toFixed(9)}, height ${height.toFixed(4)}`,
    ],
  ]
}

/** The estimate, or else it throws why the table settles none. */
export const settled = <A>({ name }: Measurements, result: E.Either<Failure, A>): A => {
  if (E.isRight(result)) return result.right
  const advice = result.left.reason === 'no-consensus' ? '; check the order of the columns, or raise --threshold' : ''
  throw new BadData(`${name}: ${result.left.message}${advice}`)
}

/** A longer table has only its rejected rows listed. */
const MOST_LISTED = 50

/** The residuals of the rows, the rejected ones marked, and then the summary with the `facts` after it. */
export const reportOf = (
  { rows }: Measurements,
  { inliers, residuals, residual }: Estimate<unknown>,
  threshold: number,
  unit: string,
  facts: readonly (readonly string[])[],
): string[] => {
  const show = (x: number): string => (Number.isFinite(x) ? `${showNumber(x)}${unit}` : 'out of view')
  const kept = new Set(inliers)
  const worst = inliers.reduce((most, i) => Math.max(most, residuals[i]!), 0)
  const listed = rows.flatMap(({ line, labels: [label] }, i) =>
    rows.length > MOST_LISTED && kept.has(i)
      ? []
      : [[`line ${line}${label ? ` (${quote(label)})` : ''}`, show(residuals[i]!), kept.has(i) ? '' : 'rejected']],
  )
  const summary = [
    ['Used', `${inliers.length} of ${count(rows.length, 'row')}, within ${show(threshold)}`],
    ['Residual', `${show(residual)} root mean square, ${show(worst)} at worst`],
  ]
  return [...aligned(listed), ...(listed.length > 0 ? [''] : []), ...aligned([...summary, ...facts])]
}
