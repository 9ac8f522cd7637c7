// Between places as a table has them, and longitude, latitude and height above the ellipsoid.
import type { Vec3 } from '../algebra/Vec3.js'
import type { HeightDatum } from './datum.js'
import type { Crs } from './system.js'
import { heightAtPosition, positionIn } from './terrain/grid.js'
import type { Terrain } from './terrain/types.js'

/** The height of a grid at the place that some numbers start with. NaN off the grid, and 0 if there is none. */
export const heightsOf = (grid: Terrain | undefined): ((place: readonly number[]) => number) => {
  const positionOf = grid && positionIn(grid)
  return (place) => (positionOf ? heightAtPosition(grid, ...positionOf(place)) : 0)
}

/** What a table's heights are above. Its title counts first, and the system where that says less. */
export const datumOf = (titled: HeightDatum | undefined, crs: Crs | undefined): HeightDatum | undefined => {
  const own = crs?.vertical?.datum
  const isVaguer = titled?.kind === 'unknown' || (titled?.kind === 'geoid' && !titled.name && own?.kind === 'geoid')
  return isVaguer ? (own ?? titled) : (titled ?? own)
}

/** From a point in a system, with its height above `sea` if there is one. What cannot be converted is NaN. */
export const placeFrom = (crs: Crs | undefined, sea: Terrain | undefined): ((point: Vec3) => Vec3) => {
  const [seaAt, unit] = [heightsOf(sea), crs?.vertical?.metresPerUnit ?? 1]
  return ([x, y, z]) => {
    const place = crs?.toDegrees([x, y, z * unit]) ?? [x, y]
    return [place[0], place[1], z * unit + seaAt(place)]
  }
}

/** It undoes `placeFrom`. */
export const placeTo = (crs: Crs | undefined, sea: Terrain | undefined): ((place: Vec3) => Vec3) => {
  const [seaAt, unit] = [heightsOf(sea), crs?.vertical?.metresPerUnit ?? 1]
  return (place) => {
    const height = place[2] - seaAt(place)
    const [x, y] = crs?.fromDegrees([place[0], place[1], height]) ?? place
    return Number.isNaN(x + height) ? [NaN, NaN, NaN] : [x, y, height / unit]
  }
}
