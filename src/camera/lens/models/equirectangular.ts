import { norm } from '../../../algebra/norm.js'
import type { LensModel } from '../model.js'
import type { Optics } from '../optics.js'

/** A panorama that sees all around: the angle to the right of +z, and the angle below the horizon. */
export interface Equirectangular {
  readonly kind: 'equirectangular'
}

/** A little over π, to let the very edge of the image through, which rounding may put just outside. */
const PANORAMA_EDGE = 3.14159265359

const optics: Optics = {
  project: (p) =>
    p[0] === 0 && p[1] === 0 && p[2] === 0 ? undefined : [Math.atan2(p[0], p[2]), Math.atan2(p[1], norm(p[0], p[2]))],
  unproject: ([u, v]) =>
    Math.max(Math.abs(u), 2 * Math.abs(v)) <= PANORAMA_EDGE
      ? [Math.cos(v) * Math.sin(u), Math.sin(v), Math.cos(v) * Math.cos(u)]
      : undefined,
  jacobian: ([x, y, z]) => {
    const level = norm(x, z)
    const square = level * level + y * y
    return [
      [z / level / level, 0, -x / level / level],
      [((-x / level) * y) / square, level / square, ((-z / level) * y) / square],
    ]
  },
}

export const equirectangularModel: LensModel<Equirectangular> = {
  kind: 'equirectangular',
  parameters: {},
  optics: () => optics,
  shape: () => 'panorama',
}
