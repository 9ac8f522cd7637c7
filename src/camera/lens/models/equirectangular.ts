import { abs, add, and, atan2, atMost, cos, hypot, isPositive, mul, sin } from '../arithmetic.js'
import type { Projection } from '../formula.js'
import type { LensModel } from '../model.js'

/** A panorama that sees all around: the angle to the right of +z, and the angle below the horizon. */
export interface Equirectangular {
  readonly kind: 'equirectangular'
}

/** A little over π, to let the very edge of the image through, which rounding may put just outside. */
const PANORAMA_EDGE = 3.14159265359

const equirectangular: Projection = {
  name: 'equirectangular',
  parameters: {},
  forward: ([x, y, z]) => ({
    to: [atan2(x, z), atan2(y, hypot(x, z))],
    where: isPositive(add(hypot(x, z), abs(y))),
  }),
  inverse: ([u, v]) => ({
    to: [mul(cos(v), sin(u)), sin(v), mul(cos(v), cos(u))],
    where: and(atMost(abs(u), PANORAMA_EDGE), atMost(abs(v), PANORAMA_EDGE / 2)),
  }),
}

export const equirectangularModel: LensModel<Equirectangular> = {
  kind: 'equirectangular',
  parameters: {},
  steps: () => [equirectangular],
  shape: () => 'panorama',
}
