// The ways from directions to a plane that several lenses start with.
import {
  add,
  and,
  atan2,
  atMost,
  cos,
  div,
  hypot,
  isPositive,
  less,
  mul,
  or,
  roundTrip,
  select,
  sin,
  sqrt,
  square,
  squares,
  sub,
  type Value,
} from '../arithmetic.js'
import type { Mapped, Planar, Projection, Spatial, Values } from '../formula.js'
import { overArgument, TINY } from './ratios.js'

export const flat: Projection = {
  name: 'flat',
  parameters: {},
  forward: ([x, y, z]) => ({ to: [div(x, z), div(y, z)], where: isPositive(z) }),
  inverse: ([a, b]) => ({ to: [a, b, 1], where: true }),
}

export const angular: Projection = {
  name: 'angular',
  parameters: {},
  forward: ([x, y, z]) => {
    const r = hypot(x, y)
    const isOnAxis = less(r, mul(TINY, z))
    const factor = div(select(isOnAxis, 1, atan2(r, z)), select(isOnAxis, z, r))
    return { to: [mul(x, factor), mul(y, factor)], where: or(isOnAxis, isPositive(r)) }
  },
  inverse: ([a, b]) => {
    const angle = hypot(a, b)
    const factor = overArgument(sin(angle), angle)
    return { to: [mul(a, factor), mul(b, factor), cos(angle)], where: atMost(angle, Math.PI) }
  },
}

/** `(x, y) / divisor`, in the field as long as the divisor is positive and the radius `grows` with the angle. */
export const over = ([x, y]: Spatial, divisor: Value, grows: Value): Mapped<Planar> => {
  const factor = div(1, divisor)
  return { to: [mul(x, factor), mul(y, factor)], where: and(isPositive(divisor), isPositive(grows)) }
}

/**
 * A closed form may answer beyond the rim too, with a direction that belongs to another pixel or to none. So its
 * direction counts only if it leads back.
 */
export const ifLeadsBack = <Numbers>(
  { forward }: { readonly forward: (point: Spatial, numbers: Numbers) => Mapped<Planar> },
  [a, b]: Planar,
  numbers: Numbers,
  direction: Spatial,
): Mapped<Spatial> => {
  const { to, where } = forward(direction, numbers)
  const miss = squares(sub(to[0], a), sub(to[1], b))
  return { to: direction, where: and(where, atMost(miss, mul(square(roundTrip), squares(a, b)))) }
}

type Unified = Values<{ alpha: number; beta: number }>

/** The enhanced unified model: `(x, y) / (α·d + (1 − α)·z)`, with `d = √(β·(x² + y²) + z²)`. */
export const unifiedImage = (point: Spatial, { alpha, beta }: Unified): Mapped<Planar> => {
  const [x, y, z] = point
  const d = sqrt(add(mul(beta, squares(x, y)), square(z)))
  return over(point, add(mul(alpha, d), mul(sub(1, alpha), z)), add(mul(alpha, z), mul(sub(1, alpha), d)))
}

/** The z at which that model leaves `(x, y)` as it is, from `r² = x² + y²`. */
export const unifiedDepth = (r2: Value, { alpha, beta }: Unified): Value =>
  div(
    sub(1, mul(beta, square(alpha), r2)),
    add(mul(alpha, sqrt(sub(1, mul(sub(mul(2, alpha), 1), beta, r2)))), sub(1, alpha)),
  )
