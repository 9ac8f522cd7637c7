// The ground and the sea level that are needed, from their files.
import * as E from 'fp-ts/lib/Either.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import { addGeoid, type Terrain } from '../../camera/Terrain.js'
import { ALL_HEIGHTS, areaSeenBy, likelyHeights } from '../../camera/terrain/areaSeen.js'
import type { Camera } from '../../camera/types.js'
import { type Area, boxOf, eastward, outlineOf, showArea, widened } from '../../earth/area.js'
import type { HeightDatum } from '../../earth/datum.js'
import { placeIn } from '../../earth/terrain/grid.js'
import { printable } from '../../text/wording.js'
import { faultIn } from './error.js'
import { GEOID_REACH, geoidFor, type Geoids } from './geoid.js'
import { type Heights, type ReadHeights, withHeights } from './heights.js'
import type { Tile } from './tile.js'

/** What to read of a grid of heights. With neither `cameras` nor `area`, all of it is read. */
export interface TerrainOptions {
  /** Only the ground that these see. Each is an RPC, or has Earth-centred metres for its world. */
  readonly cameras?: readonly Camera[]
  /** Only this box of degrees. */
  readonly area?: Area
  /**
   * The geoid that the heights are above: `'egm96'` or the file of its grid. `'none'` takes them as they are. It is needed
   * unless the file declares EGM96 or the ellipsoid.
   */
  readonly geoid?: string
  /** The grid's coordinate system, in place of its file's: an EPSG code, a PROJ string, WKT or a `.prj` file. */
  readonly crs?: string
  /** Is told how accurately the grid's datum is shifted to WGS 84, where that is poor or could be better. */
  readonly tell?: (note: string) => void
}

const spanOf = (ranges: readonly Vec2[]): Vec2 => ranges.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])])

/** What a camera sees depends on the heights, so the area grows until it is right for those that it holds. */
const readSeen = async (read: ReadHeights, cameras: readonly Camera[], heights: Vec2): Promise<Heights | undefined> => {
  const found = await read(areaSeenBy(cameras, [heights[0] - GEOID_REACH, heights[1] + GEOID_REACH]))
  const [low, high] = found?.terrain.range ?? ALL_HEIGHTS
  return low >= heights[0] && high <= heights[1]
    ? found
    : readSeen(read, cameras, spanOf([heights, [low - 200, high + 200]]))
}

const showDatum = (datum: HeightDatum): string =>
  datum.kind === 'geoid'
    ? printable(datum.name ?? 'sea level')
    : { ellipsoid: 'the ellipsoid', unknown: 'a datum that it does not name' }[datum.kind]

const isVague = ({ datum }: Tile): boolean => (datum.kind === 'geoid' ? !datum.name : datum.kind === 'unknown')

/** The tile whose datum goes for all. One that names no datum is above the geoid that the user gives, or has to be asked about. */
const speakerOf = (tiles: readonly Tile[], isGeoidGiven: boolean): Tile => {
  const [vague, plain] = [tiles.find(isVague), tiles.find((tile) => !isVague(tile))]
  if (!plain || (vague && !isGeoidGiven)) return vague!
  const odd = tiles.find((tile) =>
    isVague(tile) ? plain.datum.kind === 'ellipsoid' : showDatum(tile.datum) !== showDatum(plain.datum),
  )
  if (!odd) return plain
  throw faultIn(
    odd,
    `its heights are above ${showDatum(odd.datum)}, but those of ${plain.name} are above ${showDatum(plain.datum)}; bring the tiles to one datum with gdalwarp`,
    'mismatched-tiles',
  )
}

/** Throws what is wrong. `advice` says how to name a coordinate system. */
export const loadTerrain = async (
  path: string,
  { cameras, area: box, geoid, crs, tell }: TerrainOptions,
  advice: string,
  geoids: Geoids,
): Promise<Terrain> => {
  const area = box && eastward(box)
  const heights = !area && cameras?.length ? spanOf(cameras.map(likelyHeights)) : undefined
  const found = await withHeights(path, { crs, advice, isLiteral: geoid === 'none' }, (read) =>
    heights ? readSeen(read, cameras!, heights) : read(area),
  )
  if (!found) {
    const wanted = heights ? areaSeenBy(cameras!, heights) : area
    throw faultIn({ name: path }, `it has no heights${wanted ? ` for ${showArea(wanted)}` : ''}`, 'not-covered')
  }
  const { terrain, tiles, note } = found
  if (note) tell?.(note)
  if (geoid === 'none') return terrain
  const { name, datum } = speakerOf(tiles, geoid !== undefined)
  const outline = outlineOf([0, 0, terrain.size[0] - 1, terrain.size[1] - 1], 8).map(placeIn(terrain))
  const sea = await geoidFor(name, datum, geoid, widened(boxOf(outline), 0.01), geoids)
  const raised = sea ? addGeoid(sea)(terrain) : E.right(terrain)
  if (E.isLeft(raised)) throw faultIn({ name: geoid! }, `the geoid does not reach the ground of ${path}`, 'not-covered')
  return raised.right
}
