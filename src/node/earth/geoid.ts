// Sea level, for the heights that are above it.
import type { Terrain } from '../../camera/Terrain.js'
import { BadData } from '../failure.js'
import { type Area, showArea } from './area.js'
import type { HeightDatum } from './datum.js'
import { withHeights } from './heights.js'
import { faultIn } from './raster.js'

/** Sea level lies within this many metres of the ellipsoid. */
export const GEOID_REACH = 120

export const readGeoid = async (path: string, area: Area): Promise<Terrain> => {
  const geoid = await withHeights(path, { advice: 'convert it with gdalwarp -t_srs EPSG:4326' }, (read) => read(area))
  if (!geoid) throw faultIn({ name: path }, `the geoid does not reach ${showArea(area)}`)
  const odd = geoid.range.find((height) => Math.abs(height) > GEOID_REACH)
  if (odd)
    throw faultIn({ name: path }, `this is no geoid, since it has a height of ${Math.round(odd)} m; is it the DEM?`)
  return geoid
}

/**
 * The geoid to add to heights that `subject` says are above `declared`, or undefined if they stand as they are. `given` is
 * what the user named: `egm96`, a file or `none`. It throws if that is missing or is another geoid.
 */
export const geoidFor = async (
  subject: string,
  declared: HeightDatum,
  given: string | undefined,
  area: Area,
): Promise<Terrain | undefined> => {
  if (declared.kind === 'ellipsoid' || given === 'none') return undefined
  const path = given ?? (declared.kind === 'geoid' && declared.name === 'EGM96' ? 'egm96' : undefined)
  if (path === undefined) throw new BadData(`${subject} needs a geoid; pass --geoid egm96, or the file of its grid`)
  return readGeoid(path, area)
}
