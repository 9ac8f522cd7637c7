// From the numbers that a raster stores to metres above a datum.
import type { HeightDatum } from '../../earth/datum.js'
import { unitAtEnd } from '../../table/head/units.js'
import { quote, rounded } from '../../text/wording.js'
import type { Crs } from '../crs/crs.js'
import { faultIn } from './error.js'
import type { Declared, Posts, Raster } from './raster.js'

/** A raster whose `read` gives metres upward, and NaN for every void. */
export interface Tile extends Posts, Pick<Declared, 'metadata'> {
  readonly datum: HeightDatum
}

/** What is known of a raster's coordinate system. */
export interface Setting {
  readonly crs: Crs
  /** What the system says of heights, and whether the user said it. It goes before the raster's own `vertical`. */
  readonly vertical?: Crs['vertical']
  readonly isGiven: boolean
  /** Whether numbers of no stated unit are metres, whatever the unit of the map. */
  readonly isLiteral?: boolean
  /** How the user gives a coordinate system. */
  readonly advice: string
}

const metresIn = (unit: string): number | undefined => {
  const found = unitAtEnd(
    unit
      .toLowerCase()
      .replace(/[-_ .]+/g, ' ')
      .trim(),
  )
  return found?.rest === '' && found.unit.kind === 'metres' ? found.unit.size : undefined
}

/** A foot and a US survey foot are this alike, and files say one for the other. */
const SAME_UNIT = 1e-5

const metresPerNumber = (raster: Raster, { crs, vertical, isGiven, isLiteral, advice }: Setting): number => {
  const { unit } = raster
  const ofSystem = (vertical ?? raster.vertical)?.metresPerUnit
  const remedy = `for a system with heights, such as EPSG:2263+6360 in US feet or EPSG:2263+5703 in metres, ${advice}`
  if (unit === undefined) {
    if (ofSystem === undefined && !isLiteral && !crs.isGeographic && crs.metresPerUnit !== 1)
      throw faultIn(
        raster,
        `its map is not in metres, and it does not say whether its heights are; ${remedy}`,
        'unknown-unit',
      )
    return ofSystem ?? 1
  }
  const own = metresIn(unit)
  if (!own)
    throw faultIn(raster, `its values are in ${quote(unit)}, which is no unit of length that is known`, 'unknown-unit')
  // Most datums have a code for metres alone, so a file in another unit has to name that one.
  if (Math.abs(ofSystem ?? 1) === 1) return own * (ofSystem ?? 1)
  if (isGiven || Math.abs(Math.abs(ofSystem!) / own - 1) < SAME_UNIT) return ofSystem!
  throw faultIn(
    raster,
    `its values are in ${quote(unit)}, but its vertical system is in units of ${rounded(Math.abs(ofSystem!), 4)} m; ${remedy}`,
    'unknown-unit',
  )
}

/** No ground lies so many metres from sea level. */
const REACH = 12_000

/** Many files mark voids so, and do not say it. */
const isUsualVoid = (value: number): boolean => value === -9999 || value === -32767 || value === -32768

export const tileOf = (raster: Raster, setting: Setting): Tile => {
  const { name, size, origin, spacing, metadata, nodata, scaling } = raster
  const [[scale, offset], unit] = [scaling ?? [1, 0], metresPerNumber(raster, setting)]
  // Scaled numbers may use their whole range, and then the file's own mark is the only one.
  const [mark, hasOtherMarks] = [Math.fround(nodata ?? NaN), !scaling || nodata === undefined]
  const toMetres = (values: ArrayLike<number>): Float64Array => {
    const heights = new Float64Array(values.length)
    for (let i = 0; i < heights.length; i++) {
      const value = values[i]!
      const metres = (value * scale + offset) * unit
      const isVoid = Math.fround(value) === mark || (hasOtherMarks && isUsualVoid(value))
      heights[i] = !isVoid && Math.abs(metres) < REACH ? metres : NaN
    }
    return heights
  }
  return {
    name,
    size,
    origin,
    spacing,
    metadata,
    datum: (setting.vertical ?? raster.vertical)?.datum ?? { kind: 'unknown' },
    read: (window, put) =>
      raster.read(window, (column, row, values) => {
        put(column, row, toMetres(values))
      }),
  }
}
