import { flow } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import { meridianOf, type Zone } from '../../earth/maps/zone.js'
import { utmSlopes } from '../../earth/slopes.js'
import * as Utm from '../../earth/Utm.js'
import { inOrder, type Kind, PLACE, reversed, type Reversible, stageOf } from '../kind.js'

/** From places to a zone of UTM. */
export interface UtmStep extends Reversible {
  readonly kind: 'utm'
  readonly zone: Zone
}

const systemOf = ({ zone }: UtmStep): string => `UTM zone ${zone.number} ${zone.hemisphere}`

export const utm: Kind<UtmStep> = {
  fields: { zone: 'zone', isInverse: 'flag' },
  ports: (step) => inOrder(step, PLACE, { space: 'point', system: `in ${systemOf(step)}` }),
  describe: (step) => `convert ${inOrder(step, 'longitude and latitude', systemOf(step)).join(' to ')}`,
  prepare: (step) =>
    stageOf(step, {
      forward: flow(Utm.fromGeodetic(step.zone), O.toUndefined),
      backward: flow(Utm.toGeodetic(step.zone), O.toUndefined),
      slopes: (place, point) => utmSlopes(step.zone, place, point),
    }),
  whyNone: () => 'the point is too far from the zone',
  fault: ({ zone }) =>
    Number.isNaN(meridianOf(zone)) || !['north', 'south'].includes(zone.hemisphere)
      ? "a zone has a number from 1 to 60, and the hemisphere 'north' or 'south'"
      : undefined,
  keepsHeight: true,
  invert: reversed,
}
