// How well a datum is tied to WGS 84. Where PROJ knows no shift it silently applies none, which can be 500 m wrong.
import * as E from 'fp-ts/lib/Either.js'
import { toRadians } from '../../../algebra/Scalar.js'
import { isWithin } from '../../../earth/area.js'
import type { Crs } from '../../../earth/system.js'
import { quote } from '../../../text/wording.js'
import { type CrsError, refuseCrs } from '../error.js'
import type { Proj } from './library.js'
import { axesOf, baseOf, datumOf, hasGlobalEllipsoid, type ProjJson, unitOf } from './projJson.js'

/** A published shift from a datum to WGS 84. A datum that has none has a row with no area. */
interface Shift {
  /** In metres, or negative if it is unknown. */
  readonly accuracy: number
  readonly needsGrid: number
  readonly west: number | null
  readonly south: number
  readonly east: number
  readonly north: number
}

const shiftsQuery = (datum: string): string => `SELECT coalesce(o.accuracy, -1.0) AS accuracy,
    o.table_name IS 'grid_transformation' OR EXISTS (
      SELECT 1 FROM concatenated_operation_step s JOIN grid_transformation g ON g.auth_name = s.step_auth_name AND g.code = s.step_code
      WHERE s.operation_auth_name = o.auth_name AND s.operation_code = o.code) AS needsGrid,
    e.west_lon AS west, e.south_lat AS south, e.east_lon AS east, e.north_lat AS north
  FROM geodetic_datum d
  JOIN geodetic_crs c ON c.datum_auth_name = d.auth_name AND c.datum_code = d.code
  LEFT JOIN coordinate_operation_view o ON o.source_crs_auth_name = c.auth_name AND o.source_crs_code = c.code
    AND o.target_crs_auth_name = 'EPSG' AND o.target_crs_code = 4326 AND o.auth_name = 'EPSG' AND NOT o.deprecated
  LEFT JOIN usage u ON u.object_table_name = o.table_name AND u.object_auth_name = o.auth_name AND u.object_code = o.code
  LEFT JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
  WHERE '${datum.replaceAll("'", "''")}' IN (d.name, replace(d.name, ' ensemble', ''))`

const holds = ({ west, south, east, north }: Shift, place: readonly number[]): boolean =>
  west !== null && isWithin([west, south, east, north], place)

const bestOf = (shifts: readonly Shift[]): number =>
  Math.min(...shifts.map(({ accuracy }) => (accuracy < 0 ? Infinity : accuracy)))

/** WGS 84 itself is defined no better than this, in metres. */
const AS_GOOD_AS_WGS84 = 2

const noteOn = (shifts: readonly Shift[]): string | undefined => {
  const [used, best] = [bestOf(shifts.filter(({ needsGrid }) => !needsGrid)), bestOf(shifts)]
  const accuracy = `is shifted to WGS 84 with ${Number.isFinite(used) ? `an accuracy of ${used} m` : 'an unknown accuracy'}`
  if (best < used) return `${accuracy}; the best shift, of ${best} m, needs a grid that alidade does not have`
  return used > AS_GOOD_AS_WGS84 ? accuracy : undefined
}

export const UNTIED =
  'does not say how its datum lies to WGS 84; give its EPSG code, or a PROJ string with +datum or +towgs84'

/** `Crs.shiftAt` for a system that has no shift of its own. */
export const judgeOfShifts = async (proj: Proj, system: ProjJson): Promise<E.Either<CrsError, Crs['shiftAt']>> => {
  const datum = datumOf(system)?.name ?? ''
  if (datum.startsWith('World Geodetic System 1984')) return E.right(() => E.right(undefined))
  const shifts = (await proj.query(shiftsQuery(datum))) as Shift[]
  if (shifts.length === 0) return refuseCrs('no-datum-shift', UNTIED)
  // EPSG's "intermediate" frames, as of railways, are bent by a grid though they have the global ellipsoid.
  const isEarthCentred = hasGlobalEllipsoid(system) && !datum.includes('Intermediate')
  const base = baseOf(system)
  const toBase = proj.transformation('EPSG:4326', JSON.stringify(base))
  return E.right((place) => {
    const moved = Math.abs((toBase?.(place)[1] ?? NaN) * unitOf(axesOf(base)[0]!) - toRadians(place[1]!))
    const here = shifts.filter((shift) => holds(shift, place))
    if (moved > 1e-12 || (moved <= 1e-12 && isEarthCentred)) return E.right(noteOn(here))
    const where = `longitude ${place[0]!.toFixed(3)}, latitude ${place[1]!.toFixed(3)}`
    const shift = here.length > 0 ? 'only a shift that needs a grid' : 'no shift'
    return E.left({
      code: 'no-datum-shift',
      message: `is on the datum ${quote(datum)}, for which PROJ has ${shift} to WGS 84 at ${where}; check that it is the system of that place, or give a PROJ string with +towgs84`,
    })
  })
}
