// UTM and Web Mercator in bulk. They work in float64, and give NaN where the pure function gives none.
import * as O from 'fp-ts/lib/Option.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { FROM_CONFORMAL, FROM_ELLIPSOID, type Series, TO_CONFORMAL, TO_ELLIPSOID } from '../../earth/maps/krueger.js'
import { FALSE_EASTING, falseNorthingOf, meridianOf, UTM_RADIUS } from '../../earth/maps/zone.js'
import * as Utm from '../../earth/Utm.js'
import * as WebMercator from '../../earth/WebMercator.js'
import { type Items, type Job, run } from '../runtime/index.js'
import { laidOut } from './fields.js'
import { conversion } from './geodetic.js'
import type { Pure } from './job.js'
import * as Layout from './kernels/layout.js'

const orUndefined = (convert: (item: Vec3) => O.Option<Vec3>) => (): Pure => (item) => O.toUndefined(convert(item))

const zoneParameters = (zone: Utm.Zone, conformal: Series, map: Series): readonly number[] =>
  laidOut([
    [Layout.MERIDIAN, [meridianOf(zone)]],
    [Layout.MAP_RADIUS, [UTM_RADIUS]],
    [Layout.FALSE_ORIGIN, [FALSE_EASTING, falseNorthingOf(zone)]],
    [Layout.CONFORMAL_SERIES, conformal],
    [Layout.MAP_SERIES, map],
  ])

export const toUtmJob = (zone: Utm.Zone, places: Items, out: Items): Job =>
  conversion(
    'toUtm',
    places,
    out,
    orUndefined(Utm.fromGeodetic(zone)),
    zoneParameters(zone, TO_CONFORMAL, TO_ELLIPSOID),
  )

export const fromUtmJob = (zone: Utm.Zone, points: Items, out: Items): Job =>
  conversion(
    'fromUtm',
    points,
    out,
    orUndefined(Utm.toGeodetic(zone)),
    zoneParameters(zone, FROM_CONFORMAL, FROM_ELLIPSOID),
  )

export const toWebMercatorJob = (places: Items, out: Items): Job =>
  conversion('toWebMercator', places, out, orUndefined(WebMercator.fromGeodetic))

export const fromWebMercatorJob = (points: Items, out: Items): Job =>
  conversion('fromWebMercator', points, out, () => WebMercator.toGeodetic)

/** `Utm.fromGeodetic` of each longitude, latitude and height, to 2e-8 m. */
export const toUtm = (zone: Utm.Zone, places: Items, out: Items): void => {
  run(toUtmJob(zone, places, out))
}

/** `Utm.toGeodetic` of each easting, northing and height. The two places are within 2e-8 m of each other. */
export const fromUtm = (zone: Utm.Zone, points: Items, out: Items): void => {
  run(fromUtmJob(zone, points, out))
}

/** `WebMercator.fromGeodetic` of each longitude, latitude and height, to 2e-8 m, or four roundings if that is more. */
export const toWebMercator = (places: Items, out: Items): void => {
  run(toWebMercatorJob(places, out))
}

/** `WebMercator.toGeodetic` of each easting, northing and height on the map, to 1e-13°. */
export const fromWebMercator = (points: Items, out: Items): void => {
  run(fromWebMercatorJob(points, out))
}
