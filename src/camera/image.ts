import type { Vec2 } from '../algebra/Vec2.js'
import type { Size } from './types.js'

/** The middle of an image. The centre of its top-left pixel is (0, 0). */
export const middleOf = (size: Size): Vec2 => [(size[0] - 1) / 2, (size[1] - 1) / 2]

/** One number for both axes, or one for each. */
export const perAxis = (value: number | Vec2): Vec2 => (typeof value === 'number' ? [value, value] : value)
