import type * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { heightsOf } from '../places.js'
import { heightAtPosition, placeIn } from './grid.js'
import { make } from './make.js'
import type { Terrain, TerrainError } from './types.js'

/** The height of the ground at a place, whose own height is not looked at. None in a void, and off the grid. */
export const heightAt = (terrain: Terrain): ((place: Vec2 | Vec3) => O.Option<number>) => {
  const heightOf = heightsOf(terrain)
  return (place) => O.fromPredicate<number>(Number.isFinite)(heightOf(place))
}

/** Over this many degrees, about 100 m, a geoid is a plane to within a millimetre. */
const GEOID_STEP = 1e-3

/**
 * The terrain whose heights were above sea level, with them above the ellipsoid. The geoid is itself a terrain: the height of
 * sea level. Where it is not known there are voids, and it fails if that is everywhere.
 */
export const addGeoid =
  (geoid: Terrain) =>
  (terrain: Terrain): E.Either<TerrainError, Terrain> => {
    const [columns, rows] = terrain.size
    const [placeOf, seaAt] = [placeIn(terrain), heightsOf(geoid)]
    const step = Math.floor(GEOID_STEP / Math.max(...terrain.spacing.map(Math.abs))) || 1
    const size = [Math.ceil((columns - 1) / step) + 1, Math.ceil((rows - 1) / step) + 1] as const
    const [perColumn, perRow] = [(size[0] - 1) / (columns - 1), (size[1] - 1) / (rows - 1)]
    const coarse = {
      size,
      heights: new Float32Array(size[0] * size[1]).map((_, at) =>
        seaAt(placeOf([(at % size[0]) / perColumn, Math.floor(at / size[0]) / perRow])),
      ),
    }
    const heights = terrain.heights.map(
      (height, at) => height + heightAtPosition(coarse, (at % columns) * perColumn, Math.floor(at / columns) * perRow),
    )
    return make({ ...terrain, heights })
  }
