// The ground and the sea level that are needed, from their files.
import * as E from 'fp-ts/lib/Either.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import { addGeoid, type Terrain } from '../../camera/Terrain.js'
import { placeIn } from '../../camera/terrain/grid.js'
import type { Camera } from '../../camera/types.js'
import { type Area, boxOf, eastward, outlineOf, showArea, widened } from './area.js'
import type { Crs } from './crs.js'
import { GEOID_REACH, readGeoid } from './geoid.js'
import { type ReadHeights, withHeights } from './heights.js'
import { faultIn } from './raster.js'
import { ALL_HEIGHTS, areaSeenBy, likelyHeights } from './sight.js'

/** What to read of a grid of heights. With neither `cameras` nor `area`, all of it is read. */
export interface TerrainOptions {
  /** Only the ground that these see. Each is an RPC, or has Earth-centred metres for its world. */
  readonly cameras?: readonly Camera[]
  /** Only this box of degrees. */
  readonly area?: Area
  /** The file of the geoid that the heights are above, or `'egm96'`. Without it they are taken as ellipsoidal. */
  readonly geoid?: string
  /** The grid's coordinate system, where its file gives none that is known: an EPSG code, a PROJ string, WKT or a `.prj` file. */
  readonly crs?: string
}

/** What a command knows of the Earth. */
export interface Earth {
  /** Above the ellipsoid. */
  readonly terrain?: Terrain
  readonly geoid?: Terrain
  readonly crs?: Crs
}

const spanOf = (ranges: readonly Vec2[]): Vec2 => ranges.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])])

/** What a camera sees depends on the heights, so the area grows until it is right for those that it holds. */
const readSeen = async (read: ReadHeights, cameras: readonly Camera[], heights: Vec2): Promise<Terrain | undefined> => {
  const terrain = await read(areaSeenBy(cameras, [heights[0] - GEOID_REACH, heights[1] + GEOID_REACH]))
  const [low, high] = terrain?.range ?? ALL_HEIGHTS
  return low >= heights[0] && high <= heights[1]
    ? terrain
    : readSeen(read, cameras, spanOf([heights, [low - 200, high + 200]]))
}

/** Throws what is wrong. `advice` says how to name a coordinate system. */
export const loadTerrain = async (
  path: string,
  { cameras, area: box, geoid, crs }: TerrainOptions,
  advice: string,
): Promise<Terrain> => {
  const area = box && eastward(box)
  const heights = !area && cameras?.length ? spanOf(cameras.map(likelyHeights)) : undefined
  const terrain = await withHeights(path, { crs, advice }, (read) =>
    heights ? readSeen(read, cameras!, heights) : read(area),
  )
  if (!terrain) {
    const wanted = heights ? areaSeenBy(cameras!, heights) : area
    throw faultIn({ name: path }, `it has no heights${wanted ? ` for ${showArea(wanted)}` : ''}`)
  }
  if (geoid === undefined) return terrain
  const outline = outlineOf([0, 0, terrain.size[0] - 1, terrain.size[1] - 1], 8).map(placeIn(terrain))
  const raised = addGeoid(await readGeoid(geoid, widened(boxOf(outline), 0.01)))(terrain)
  if (E.isLeft(raised)) throw faultIn({ name: geoid }, `the geoid does not reach the ground of ${path}`)
  return raised.right
}
