import { ecefSlopes } from '../../earth/slopes.js'
import { fromEcef, toEcef } from '../../earth/Geodetic.js'
import { ABOVE_ELLIPSOID, EARTH_CENTRED, inOrder, type Kind, reversed, type Reversible, stageOf } from '../kind.js'

/** From places to Earth-centred metres. */
export interface EcefStep extends Reversible {
  readonly kind: 'ecef'
}

export const BEYOND_POLE = 'the latitude is beyond 90°, and longitude comes first'

export const ecef: Kind<EcefStep> = {
  fields: { isInverse: 'flag' },
  ports: (step) => inOrder(step, ABOVE_ELLIPSOID, EARTH_CENTRED),
  describe: (step) => `convert ${inOrder(step, 'longitude and latitude', 'Earth-centred metres').join(' to ')}`,
  prepare: (step) =>
    stageOf(step, {
      forward: (place) => (Math.abs(place[1]) <= 90 ? toEcef(place) : undefined),
      backward: fromEcef,
      slopes: ecefSlopes,
    }),
  whyNone: () => BEYOND_POLE,
  invert: reversed,
}
