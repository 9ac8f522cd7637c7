// Any coordinate system as a chain, with its unit of height and the geoid that it names.
import * as E from 'fp-ts/lib/Either.js'
import { fromCrs, toCrs } from '../../chain/crs.js'
import type { Chain, Place } from '../../chain/types.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import { type Area, eastward, latticeOf, pointIn, widened } from '../../earth/area.js'
import type { Crs } from '../../earth/system.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { quote } from '../../text/wording.js'
import { type ReadTerrainError, TerrainRefusal } from '../rasters/error.js'
import { geoidByOption, orRefusal } from '../rasters/readTerrain.js'

/** What a coordinate system may need besides its definition. */
export interface CrsOptions {
  /** The box of degrees in which the chain will be used. It is the system's own area unless given. */
  readonly area?: Area
  /**
   * The geoid that the heights are above: `'egm96'` or the file of its grid. It is needed if the system names another
   * geoid than EGM96. If the system says nothing of heights and this is absent, they are metres above the ellipsoid.
   */
  readonly geoid?: string
  /** Is told how accurately the system's datum is shifted to WGS 84, where that is poor or could be better. */
  readonly tell?: (note: string) => void
}

/** The chains between a coordinate system, with east first, and places on WGS 84. Annotate them to name the system's end. */
export interface CrsChains {
  readonly toPlace: Chain<string | Place, Place>
  readonly fromPlace: Chain<Place, string | Place>
}

const WHOLE_EARTH: Area = [-180, -90, 180, 90]

/** Refuses a datum that has no shift in the middle of the user's area, or else anywhere in the system's own. */
const demandShift = (crs: Crs, { area, tell }: CrsOptions): void => {
  const box = eastward(area ?? crs.area ?? WHOLE_EARTH)
  const shifts = [pointIn(box, [0.5, 0.5]), ...(area ? [] : latticeOf(box, 17))].map((place) => crs.shiftAt(place))
  const shift = shifts.find(E.isRight) ?? shifts[0]!
  if (E.isLeft(shift)) throw new TerrainRefusal(shift.left.code, shift.left.message)
  if (shift.right !== undefined) tell?.(shift.right)
}

/** Where PROJ knows no shift it applies none, so such a point must have no answer. */
const onlyWhereShifted = (crs: Crs): Crs => ({
  ...crs,
  toDegrees: (point): Vec2 => {
    const place = crs.toDegrees(point)
    return E.isRight(crs.shiftAt(place)) ? place : [NaN, NaN]
  },
  fromDegrees: (place): Vec2 => (E.isRight(crs.shiftAt(place)) ? crs.fromDegrees(place) : [NaN, NaN]),
})

const seaUnder = async (crs: Crs, name: string, { area, geoid }: CrsOptions): Promise<Terrain | undefined> => {
  const datum = crs.vertical?.datum ?? { kind: geoid === undefined ? 'ellipsoid' : 'unknown' }
  const box = area ?? crs.area ?? WHOLE_EARTH
  const around = eastward(box)[2] - box[0] > 358 ? WHOLE_EARTH : widened(eastward(box), 1)
  return geoidByOption(quote(name), datum, geoid, around)
}

/**
 * The chains for an EPSG code, a PROJ string, WKT or a `.prj` file. Heights are in the system's unit and above its
 * geoid. WGS 84, its UTM zones and Web Mercator give built-in steps. Any other system is a step that calls PROJ, which
 * cannot be stored, and has no answer where its datum has no shift.
 */
export const readCrs = (name: string, options: CrsOptions = {}): Promise<E.Either<ReadTerrainError, CrsChains>> =>
  orRefusal(options.geoid ?? name, async () => {
    const found = await (await import('./crs.js')).crsNamed(name)
    if (E.isLeft(found)) throw new TerrainRefusal(found.left.code, found.left.message)
    demandShift(found.right, options)
    const [crs, sea] = [onlyWhereShifted(found.right), await seaUnder(found.right, name, options)]
    return { toPlace: fromCrs(crs, sea), fromPlace: toCrs(crs, sea) }
  })
