// The coordinate systems that need no PROJ, by their EPSG codes.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Vec2 } from '../algebra/Vec2.js'
import type { Vec3 } from '../algebra/Vec3.js'
import type { Vertical } from './datum.js'
import { meridianOf } from './maps/zone.js'
import { METRES_PER_DEGREE, type System } from './system.js'
import * as Utm from './Utm.js'
import * as WebMercator from './WebMercator.js'

type Conversion = (point: Vec3) => O.Option<Vec3>

const total =
  (convert: Conversion) =>
  (point: readonly number[]): Vec2 => {
    const found = convert([point[0]!, point[1]!, 0])
    return O.isSome(found) ? [found.value[0], found.value[1]] : [NaN, NaN]
  }

const projected = (toGeodetic: Conversion, fromGeodetic: Conversion): System => ({
  isGeographic: false,
  axes: ['easting', 'northing'],
  metresPerUnit: 1,
  toDegrees: total(toGeodetic),
  fromDegrees: total(fromGeodetic),
  shiftAt: () => E.right(undefined),
})

const degrees = (): System => ({
  ...projected(O.some, O.some),
  isGeographic: true,
  axes: ['lon', 'lat'],
  metresPerUnit: METRES_PER_DEGREE,
})

export const builtIn = (code: number): System | undefined => {
  if (code === 4326) return degrees()
  if (code === 4979) return { ...degrees(), vertical: { datum: { kind: 'ellipsoid' }, metresPerUnit: 1 } }
  if (code === 3857) return projected((point) => O.some(WebMercator.toGeodetic(point)), WebMercator.fromGeodetic)
  const [series, number] = [Math.floor(code / 100), code % 100]
  if ((series !== 326 && series !== 327) || number < 1 || number > 60) return undefined
  const zone: Utm.Zone = { number, hemisphere: series === 326 ? 'north' : 'south' }
  const [south, north] = series === 326 ? [0, 84] : [-80, 0]
  const area = [meridianOf(zone) - 3, south, meridianOf(zone) + 3, north] as const
  return { ...projected(Utm.toGeodetic(zone), Utm.fromGeodetic(zone)), area }
}

export const VERTICALS: Readonly<Partial<Record<number, Vertical>>> = {
  5773: { datum: { kind: 'geoid', name: 'EGM96' }, metresPerUnit: 1 },
  3855: { datum: { kind: 'geoid', name: 'EGM2008' }, metresPerUnit: 1 },
}
