import * as Quat from '../../algebra/Quat.js'
import { toDegrees } from '../../algebra/Scalar.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { fromEcef } from '../../earth/Geodetic.js'
import type { Georeference } from '../../formats/model/reconstruction.js'
import type { Similarity } from '../../motion/Similarity.js'
import type { Indexed } from '../../numeric/indexed.js'
import { rounded } from '../../text/wording.js'

/** Rows of cells as lines, with the columns lined up. Each row is asked for twice, and none is kept. */
export function* alignedLines(rows: Indexed<readonly string[]>): Generator<string> {
  const widths: number[] = []
  for (let i = 0; i < rows.length; i++)
    rows
      .at(i)!
      .slice(0, -1)
      .forEach((cell, k) => (widths[k] = Math.max(widths[k] ?? 0, cell.length)))
  for (let i = 0; i < rows.length; i++)
    yield rows
      .at(i)!
      .map((cell, k) => cell.padEnd(widths[k] ?? 0))
      .join('  ')
      .trimEnd()
}

/** The same as a list. */
export const aligned = (rows: readonly (readonly string[])[]): string[] => [...alignedLines(rows)]

/** A distance in pixels, with the dust of rounding shown as 0. */
export const showPixels = (pixels: number, digits = 4): string => `${rounded(Number(pixels.toFixed(9)), digits)} px`

/** Four digits, with the dust of rounding shown as 0. */
export const showNumber = (x: number): string => rounded(Number(x.toFixed(11)), 4)

export const showSimilarity = ({ scale, rotation, translation }: Similarity): string =>
  `scaled by ${rounded(scale, 7)}, turned by ${rounded(toDegrees(Quat.angle(rotation)), 6)}°, moved by ${rounded(Vec3.length(translation), 6)}`

/** Where a world's origin lies on the Earth. */
export const showOrigin = ({ worldToEcef }: Georeference): string => {
  const [lon, lat, height] = fromEcef(worldToEcef.translation)
  return `lon ${lon.toFixed(9)}, lat ${lat.toFixed(9)}, height ${height.toFixed(4)}`
}

/** A label and its values, one a row, for `aligned`. With no value there is no row. */
export const section = (label: string, values: readonly (string | false | undefined)[]): [string, string][] =>
  values.filter((value) => typeof value === 'string').map((value, i) => [i === 0 ? label : '', value])
