// Ground control points on disk, in any coordinate system and above any geoid.
import * as E from 'fp-ts/lib/Either.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { areaOf, eastward, isWithin, widened } from '../../earth/area.js'
import { datumOf, heightsOf, placeFrom } from '../../earth/places.js'
import type { Crs } from '../../earth/system.js'
import { type ControlTable, readControlTable } from '../../formats/control/controlTable.js'
import { systemLineIn } from '../../formats/control/gcpList.js'
import { causeForCallers, type MarkHints } from '../../formats/control/markRows.js'
import type { Survey } from '../../formats/control/types.js'
import { recoderFor } from '../../table/encoding.js'
import type { TableError } from '../../table/error.js'
import type { CrsOptions } from '../crs/chain.js'
import { crsDefined, crsNamed } from '../crs/crs.js'
import { type ReadTerrainErrorCode, TerrainRefusal } from '../rasters/error.js'
import { geoidByOption } from '../rasters/readTerrain.js'
import { withDisk } from './disk.js'

/** What a file of control points may leave unsaid. */
export interface ControlOptions extends Pick<MarkHints, 'pixelOrigin' | 'decimal'>, Pick<CrsOptions, 'tell'> {
  /** The system of a table that names none: a code such as `EPSG:27700`, a PROJ string, WKT or a `.prj` file. */
  readonly crs?: string
  /** What heights on the Earth are above: `'egm96'`, the file of a geoid, or `'none'` for the ellipsoid. */
  readonly geoid?: string
}

const MOST_BYTES = 64 << 20

const orThrow = <A>(result: E.Either<{ readonly code: ReadTerrainErrorCode; readonly message: string }, A>): A => {
  if (E.isLeft(result)) throw new TerrainRefusal(result.left.code, result.left.message)
  return result.right
}

const tableAt = async (path: string, options: ControlOptions): Promise<ControlTable> => {
  const orRefuse = <A>(read: E.Either<TableError, A>): A => {
    if (E.isRight(read)) return read.right
    throw new TerrainRefusal('bad-file', `${path}, line ${read.left.line}: ${causeForCallers(read.left)}`)
  }
  const raw = await withDisk((disk) => {
    const file = disk.streamAt(path)
    if (file.length > MOST_BYTES)
      throw new TerrainRefusal('too-large', `${path}: a table of control points may have 64 MB at most`)
    return file.read(0, file.length).slice()
  })
  const bytes = orRefuse(recoderFor(raw))(raw)
  const system = orRefuse(systemLineIn(bytes))
  const crs: Crs | undefined = system
    ? orThrow(await crsDefined(system.definition, `${path}, line ${system.line}: the system`))
    : options.crs === undefined
      ? undefined
      : orThrow(await crsNamed(options.crs))
  const table = orRefuse(
    readControlTable(path, bytes, system, crs, { pixelOrigin: options.pixelOrigin, decimal: options.decimal }),
  )
  if (table.warning !== undefined) options.tell?.(`${path}, ${table.warning}`)
  return table
}

/** A country may keep to one zone of UTM, so a system is used this many degrees beyond its area. */
const MARGIN = 6

const placesOf = async (
  table: ControlTable,
  { geoid, tell }: ControlOptions,
): Promise<Pick<Survey, 'heights'> & { readonly places: readonly Vec3[] }> => {
  const { name, crs, rows } = table
  const home = widened(eastward(crs?.area ?? [-180, -90, 180, 90]), MARGIN)
  const places = rows.map(({ point }) => placeFrom(crs, undefined)(point))
  const far = places.findIndex(
    (place) => !isWithin(home, place) || !(Math.abs(place[0]) <= 360 && Math.abs(place[1]) <= 90),
  )
  if (far >= 0)
    throw new TerrainRefusal(
      'bad-file',
      `${name}, line ${rows[far]!.line}: this is no place of its coordinate system, with east first`,
    )
  const note = crs && orThrow(crs.shiftAt(places[0]!))
  if (note !== undefined) tell?.(note)
  const datum = datumOf(table.datum, crs) ?? { kind: 'unknown' }
  if (datum.kind === 'unknown' && geoid === undefined) return { places, heights: 'unknown' }
  const seaAt = heightsOf(await geoidByOption(name, datum, geoid, widened(areaOf(places), 1)))
  if (places.some((place) => Number.isNaN(seaAt(place))))
    throw new TerrainRefusal('not-covered', `${name}: the geoid does not reach every control point`)
  return { places: places.map((place) => [place[0], place[1], place[2] + seaAt(place)]) }
}

/** It throws a `TerrainRefusal`. */
export const loadSurvey = async (path: string, options: ControlOptions): Promise<Survey> => {
  const table = await tableAt(path, options)
  const { isOnEarth, rows, points } = table
  const { places, ...heights } = isOnEarth ? await placesOf(table, options) : { places: rows.map(({ point }) => point) }
  return { points: rows.map((row, i) => ({ ...points.get(row)!, position: places[i]! })), isOnEarth, ...heights }
}
