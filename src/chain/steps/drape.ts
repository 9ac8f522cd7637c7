import type { Vec3 } from '../../algebra/Vec3.js'
import { heightsOf } from '../../earth/places.js'
import { slopesOf } from '../../earth/terrain/slopes.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { ABOVE_ELLIPSOID, type Kind, PLACE, POINT, type Stage } from '../kind.js'

/** It replaces a height with that of the ground. */
export interface DrapeStep {
  readonly kind: 'drape'
  readonly terrain: Terrain
}

export const drape: Kind<DrapeStep> = {
  fields: { terrain: 'terrain' },
  ports: ({ terrain }) => (terrain.isLocal ? [POINT, POINT] : [PLACE, ABOVE_ELLIPSOID]),
  describe: ({ terrain }) => `take the height from a terrain of ${terrain.size.join('×')} posts`,
  prepare: ({ terrain }): Stage<Vec3, Vec3> => {
    const [groundAt, slopeAt] = [heightsOf(terrain), slopesOf(terrain)]
    return {
      apply: (place) => [place[0], place[1], groundAt(place)],
      jacobian: (place) => [
        [1, 0, 0],
        [0, 1, 0],
        [...slopeAt(place), 0],
      ],
    }
  },
  whyNone: () => 'the place is over a void, or off the terrain',
}
