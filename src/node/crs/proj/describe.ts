// What PROJ makes of a definition. Each message is the rest of a sentence that starts with the definition.
import * as E from 'fp-ts/lib/Either.js'
import { toDegrees } from '../../../algebra/Scalar.js'
import { geoidNamedIn, type Vertical } from '../../../earth/datum.js'
import { METRES_PER_DEGREE, type System } from '../../../earth/system.js'
import { type CrsError, refuseCrs } from '../error.js'
import { loadProj, type Proj } from './library.js'
import { axesOf, datumOf, gridsOf, hasGlobalEllipsoid, type ProjJson, unbound, unitOf } from './projJson.js'
import { judgeOfShifts, UNTIED } from './shifts.js'

interface Described {
  readonly proj: Proj
  readonly system: ProjJson
  readonly order: readonly number[]
}

/** WebAssembly's stack takes no more, and the longest WKT has a tenth of it. */
const LONGEST = 30_000

const describe = async (definition: string): Promise<E.Either<CrsError, Described>> => {
  const proj = await loadProj()
  if (!proj)
    return refuseCrs(
      'needs-proj',
      'needs PROJ, which is in an optional package; install it with "npm install gdal3.js@2.8"',
    )
  const found = Buffer.byteLength(definition) <= LONGEST ? await proj.describe(definition) : undefined
  return found
    ? E.right({ proj, system: found.json as ProjJson, order: found.order })
    : refuseCrs(
        'unknown-crs',
        'is no coordinate system that PROJ knows; give a code such as EPSG:27700, a PROJ string, WKT or a .prj file',
      )
}

const geoidOf = (system: ProjJson): Vertical => {
  const [axis, datum] = [axesOf(system)[0]!, datumOf(system)?.name ?? '']
  const known = geoidNamedIn([unbound(system).name, datum, ...gridsOf(system)].join(' '))?.name
  const name = known ?? (/^(unknown|mean sea level$)/i.test(datum) ? undefined : datum)
  const isUnsaid = name === undefined && /^unknown$/i.test(datum)
  return {
    datum: isUnsaid ? { kind: 'unknown' } : { kind: 'geoid', name },
    metresPerUnit: axis.direction === 'down' ? -unitOf(axis) : unitOf(axis),
  }
}

const isVertical = (system: ProjJson): boolean => unbound(system).coordinate_system?.subtype === 'vertical'

export const verticalFromProj = async (definition: string): Promise<E.Either<CrsError, Vertical>> =>
  E.flatMap(await describe(definition), ({ system }) =>
    isVertical(system) ? E.right(geoidOf(system)) : refuseCrs('unsupported-crs', 'is no vertical coordinate system'),
  )

const checkMap = (system: ProjJson): E.Either<CrsError, void> => {
  const { type } = unbound(system)
  if (type === 'GeodeticCRS') return refuseCrs('unsupported-crs', 'is Earth-centred, and no map')
  if (!/Geographic|Projected/.test(type ?? '')) return refuseCrs('unsupported-crs', 'is no map of the Earth')
  if (gridsOf(system).some((grid) => !/^@?null$/.test(grid)))
    return refuseCrs('unsupported-crs', 'needs a grid of shifts; give +towgs84 in its place')
  if (axesOf(system).length > 2 && !hasGlobalEllipsoid(system))
    return refuseCrs(
      'unsupported-crs',
      'has heights above another ellipsoid than that of WGS 84; give its two-dimensional form',
    )
  return E.right(undefined)
}

const isAdrift = (definition: string): boolean =>
  /^\+?\w+=/.test(definition) && !/\b(datum|towgs84|nadgrids|init)=/.test(definition)

export const crsFromProj = async (definition: string): Promise<E.Either<CrsError, System>> => {
  // PROJ would take it for WGS 84, and the strings that GDAL prints for many a national grid are of this kind.
  if (isAdrift(definition)) return refuseCrs('no-datum-shift', UNTIED)
  const described = await describe(definition)
  if (E.isLeft(described)) return described
  const { proj, system: whole, order } = described.right
  const [system = whole, heights] = whole.components ?? []
  const usable = checkMap(system)
  if (E.isLeft(usable)) return usable
  const shiftAt = system.transformation ? E.right(() => E.right(undefined)) : await judgeOfShifts(proj, system)
  if (E.isLeft(shiftAt)) return shiftAt
  const map = heights ? JSON.stringify(system) : definition
  const [forward, back] = [proj.transformation('EPSG:4326', map), proj.transformation(map, 'EPSG:4326')]
  if (!forward || !back) return refuseCrs('unsupported-crs', 'is one that PROJ cannot convert to and from WGS 84')
  const [first, second] = order.map((position) => axesOf(system)[Math.abs(position) - 1]!)
  const [isGeographic, up] = [unbound(system).coordinate_system?.subtype === 'ellipsoidal', axesOf(system)[2]]
  const nameOf = ({ name } = first!, usual: string): string =>
    /(west|south|east|north)ing/.exec(name.toLowerCase())?.[0] ?? usual
  const box = unbound(system).bbox ?? whole.bbox
  return E.right({
    isGeographic,
    axes: isGeographic ? ['lon', 'lat'] : [nameOf(first, 'easting'), nameOf(second, 'northing')],
    metresPerUnit: isGeographic
      ? METRES_PER_DEGREE * Number(toDegrees(unitOf(first!)).toPrecision(13))
      : unitOf(first!),
    vertical:
      heights && isVertical(heights)
        ? geoidOf(heights)
        : up && { datum: { kind: 'ellipsoid' }, metresPerUnit: unitOf(up) },
    area: box && [box.west_longitude, box.south_latitude, box.east_longitude, box.north_latitude],
    toDegrees: back,
    fromDegrees: forward,
    shiftAt: shiftAt.right,
  })
}
