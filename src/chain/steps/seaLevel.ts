import { heightsOf } from '../../earth/places.js'
import { slopesOf } from '../../earth/terrain/slopes.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { ABOVE_ELLIPSOID, inOrder, type Kind, reversed, type Reversible, stageOf } from '../kind.js'

/** From heights above the ellipsoid to heights above a geoid. */
export interface SeaLevelStep extends Reversible {
  readonly kind: 'seaLevel'
  readonly geoid: Terrain
}

export const seaLevel: Kind<SeaLevelStep> = {
  fields: { geoid: 'terrain', isInverse: 'flag' },
  ports: (step) => inOrder(step, ABOVE_ELLIPSOID, { space: 'place', system: 'above sea level' }),
  describe: (step) => `convert heights above ${inOrder(step, 'the ellipsoid', 'sea level').join(' to heights above ')}`,
  prepare: (step) => {
    const [seaAt, slopeAt] = [heightsOf(step.geoid), slopesOf(step.geoid)]
    return stageOf(step, {
      forward: (place) => [place[0], place[1], place[2] - seaAt(place)],
      backward: (place) => [place[0], place[1], place[2] + seaAt(place)],
      slopes: (place) => {
        const [east, north] = slopeAt(place)
        return [
          [1, 0, 0],
          [0, 1, 0],
          [-east, -north, 1],
        ]
      },
    })
  },
  whyNone: () => 'the geoid is not known there',
  fault: ({ geoid }) => (geoid.isLocal ? 'its geoid is a local terrain, and is not in degrees' : undefined),
  invert: reversed,
}
