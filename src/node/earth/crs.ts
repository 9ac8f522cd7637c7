// Map coordinates, through proj4. Import this only when some are asked for.
import * as E from 'fp-ts/lib/Either.js'
import proj4 from 'proj4'
import type { Vec2 } from '../../algebra/Vec2.js'
import { wgs84 } from '../../camera/Geodetic.js'
import { readText } from '../../formats/read/text.js'
import { quote } from '../../text/wording.js'
import { orThrow } from '../failure.js'
import { withDisk } from '../files/disk.js'
import type { Vertical } from './datum.js'

/** A coordinate reference system, with east first. A height is left as it is, but a change of datum needs to know it. */
export interface Crs {
  readonly isGeographic: boolean
  readonly metresPerUnit: number
  /** What it says of heights, if anything. */
  readonly vertical?: Vertical
  /** Each gives NaN for a point that has no counterpart. */
  readonly toDegrees: (point: readonly number[]) => Vec2
  readonly fromDegrees: (place: readonly number[]) => Vec2
}

/** UTM on ETRS89, NAD83, NAD83(2011), GDA94 and GDA2020, which PROJ too takes for WGS 84 unless it has better. */
const ZONES: readonly (readonly [firstCode: number, firstZone: number, count: number, half: string])[] = [
  [25828, 28, 10, ''],
  [26901, 1, 23, ''],
  [6330, 1, 19, ''],
  [28348, 48, 11, ' +south'],
  [7846, 46, 14, ' +south'],
]

const definitionOf = (text: string): string => {
  const code = Number(/^(?:epsg:)?(\d+)$/i.exec(text)?.[1])
  const [firstCode, firstZone, , half] = ZONES.find(([first, , count]) => code >= first && code < first + count) ?? []
  if (firstCode) return `+proj=utm +zone=${firstZone! + code - firstCode}${half!} +ellps=GRS80 +towgs84=0,0,0`
  return Number.isNaN(code) ? text : `EPSG:${code}`
}

/** What proj4 makes of a definition. */
interface Parsed {
  readonly names: readonly string[]
  readonly a: number
  readonly to_meter?: number
  readonly datum: { readonly datum_type: number; readonly grids?: readonly { readonly mandatory: boolean }[] }
}

const NO_DATUM = 5

const faultOf = ({ names, a, datum }: Parsed, isWkt: boolean): string | undefined => {
  if (names.includes('geocent')) return 'is Earth-centred, and no map'
  if (datum.grids?.some(({ mandatory }) => mandatory)) return 'needs a grid of shifts; give +towgs84 in its place'
  const isAdrift = isWkt && datum.datum_type === NO_DATUM && a !== wgs84.equatorialRadius
  return isAdrift
    ? 'does not say how its datum lies to WGS 84; add TOWGS84, or give a PROJ string with +towgs84'
    : undefined
}

/** The system of an EPSG code, a PROJ string or WKT, or of a file that holds one. Else why there is none. */
export const crsNamed = async (name: string): Promise<E.Either<string, Crs>> => {
  const text = await withDisk(({ fileAt }) => {
    const file = fileAt(name)
    return file ? orThrow(readText(file)) : name
  })
  const parsed = E.tryCatch(
    () => new proj4.Proj(definitionOf(text.trim())),
    () =>
      `${quote(name)} is not a coordinate system that is known here; give a UTM code such as EPSG:32631, a PROJ string, WKT or a .prj file`,
  )
  if (E.isLeft(parsed)) return parsed
  const details = parsed.right as unknown as Parsed
  const fault = faultOf(details, text.includes('['))
  if (fault) return E.left(`${quote(name)} ${fault}`)
  const converter = proj4(proj4.WGS84, parsed.right)
  const total =
    (convert: (point: number[]) => number[]) =>
    (point: readonly number[]): Vec2 => {
      try {
        const [x = NaN, y = NaN] = convert([point[0]!, point[1]!, point[2]! || 0])
        return Number.isFinite(x + y) ? [x, y] : [NaN, NaN]
      } catch {
        return [NaN, NaN]
      }
    }
  const isGeographic = details.names.includes('longlat')
  return E.right({
    isGeographic,
    metresPerUnit: isGeographic ? 111e3 : (details.to_meter ?? 1),
    toDegrees: total((point) => converter.inverse(point)),
    fromDegrees: total((place) => converter.forward(place)),
  })
}
