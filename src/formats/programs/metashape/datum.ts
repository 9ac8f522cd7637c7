// Metashape's Earth-centred world is that of the chunk's own datum, which may lie hundreds of metres from WGS 84.
import * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import * as Similarity from '../../../motion/Similarity.js'
import { parseDecimal } from '../../../text/number.js'

const ARC_SECOND = Math.PI / 648_000

/**
 * From the datum of a system in WKT to WGS 84, by its `TOWGS84`. Without one it is known only for the datums on GRS 80 or
 * WGS 84 itself, which are Earth-centred too. Undefined for any other, and for a system that is not on the Earth.
 */
export const toWgs84 = (crs: string): Similarity.Similarity | undefined => {
  if (!/^(?:GEO|PROJ|COMP)/.test(crs)) return undefined
  const terms = /TOWGS84\s*\[([^\]]*)\]/
    .exec(crs)?.[1]
    ?.split(',')
    .map((term) => parseDecimal(term.trim()))
  if (!terms)
    return /(?:SPHEROID|ELLIPSOID)\s*\["[^"]*",\s*6378137(?:\.0*)?,\s*298\.25722/.test(crs)
      ? Similarity.identity
      : undefined
  const [x = NaN, y = NaN, z = NaN, rx = 0, ry = 0, rz = 0, ppm = 0] = terms
  const rotation = Quat.fromRotationVector(Vec3.scale(ARC_SECOND)([rx, ry, rz]))
  return [x, y, z, ...terms].every(Number.isFinite)
    ? { rotation, translation: [x, y, z], scale: 1 + ppm / 1e6 }
    : undefined
}
