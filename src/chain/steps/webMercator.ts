import { flow } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import { webMercatorSlopes } from '../../earth/slopes.js'
import { fromGeodetic, toGeodetic } from '../../earth/WebMercator.js'
import { inOrder, type Kind, PLACE, reversed, type Reversible, stageOf } from '../kind.js'

/** From places to the projection of web maps. */
export interface WebMercatorStep extends Reversible {
  readonly kind: 'webMercator'
}

export const webMercator: Kind<WebMercatorStep> = {
  fields: { isInverse: 'flag' },
  ports: (step) => inOrder(step, PLACE, { space: 'point', system: 'in Web Mercator' }),
  describe: (step) => `convert ${inOrder(step, 'longitude and latitude', 'Web Mercator').join(' to ')}`,
  prepare: (step) =>
    stageOf(step, { forward: flow(fromGeodetic, O.toUndefined), backward: toGeodetic, slopes: webMercatorSlopes }),
  whyNone: () => 'the place is at a pole or beyond it',
  keepsHeight: true,
  invert: reversed,
}
