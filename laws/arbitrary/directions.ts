import type * as Vec3 from '../../src/algebra/Vec3.js'

/** In a camera's axes, by the angle from its axis and the angle around it. */
export const directionAt = (offAxis: number, around: number): Vec3.Vec3 => [
  Math.sin(offAxis) * Math.cos(around),
  Math.sin(offAxis) * Math.sin(around),
  Math.cos(offAxis),
]
