import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import { enuToEcef, fromEnu, type Geodetic, toEnu } from '../../earth/Geodetic.js'
import { ecefSlopes } from '../../earth/slopes.js'
import { multiply } from '../../numeric/dense.js'
import { ABOVE_ELLIPSOID, inOrder, inWords, type Kind, reversed, type Reversible, stageOf } from '../kind.js'
import { BEYOND_POLE } from './ecef.js'

/** From places to metres east, north and up from an origin. */
export interface EnuStep extends Reversible {
  readonly kind: 'enu'
  readonly origin: Geodetic
}

const systemOf = ({ origin }: EnuStep): string => `metres east, north and up from ${inWords(origin)}`

export const enu: Kind<EnuStep> = {
  fields: { origin: 'place', isInverse: 'flag' },
  ports: (step) => inOrder(step, ABOVE_ELLIPSOID, { space: 'point', system: `in ${systemOf(step)}` }),
  describe: (step) => `convert ${inOrder(step, 'longitude and latitude', systemOf(step)).join(' to ')}`,
  prepare: (step) => {
    const [toLocal, axes] = [toEnu(step.origin), Mat3.toColumns(Quat.toMat3(enuToEcef(step.origin).rotation))]
    return stageOf(step, {
      forward: (place) => (Math.abs(place[1]) <= 90 ? toLocal(place) : undefined),
      backward: fromEnu(step.origin),
      slopes: (place) => multiply(axes, ecefSlopes(place)),
    })
  },
  whyNone: () => BEYOND_POLE,
  fault: ({ origin }) =>
    Math.abs(origin[1]) <= 90 ? undefined : 'the latitude of its origin is beyond 90°, and longitude comes first',
  invert: reversed,
}
