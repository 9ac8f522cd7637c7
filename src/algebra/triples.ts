import type { Vec3 } from './Vec3.js'

/** The position or the colour of one point of a flat array, which must hold it. */
export const tripleAt = (numbers: ArrayLike<number>, point: number): Vec3 => [
  numbers[3 * point]!,
  numbers[3 * point + 1]!,
  numbers[3 * point + 2]!,
]
