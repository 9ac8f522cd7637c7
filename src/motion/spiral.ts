// The mean of a vector while it turns by `angular` and grows by e to the `growth`: V = ∫ exp(u·(growth + angular×)) du
// over 0 to 1. It carries a twist's linear part to the translation of its exponential. Along the axis it is the number
// (eᶻ − 1)/z at z = growth, and across it the same at z = growth + i·angle. With expm1 that needs no series near 0.
import * as O from 'fp-ts/lib/Option.js'
import { norm } from '../algebra/norm.js'
import * as Vec3 from '../algebra/Vec3.js'

type Complex = readonly [re: number, im: number]

const divide = (a: Complex, b: Complex): Complex => {
  const size = norm(b[0], b[1])
  const re = b[0] / size
  const im = b[1] / size
  return [(a[0] * re + a[1] * im) / size, (a[1] * re - a[0] * im) / size]
}

const meanFactor = (growth: number, angle: number): Complex => {
  if (norm(growth, angle) < 1e-150) return [1, 0]
  const re = Math.expm1(growth) * Math.cos(angle) - 2 * Math.sin(angle / 2) ** 2
  return divide([re, Math.exp(growth) * Math.sin(angle)], [growth, angle])
}

const applyFactor = (factorAt: (angle: number) => Complex, angular: Vec3.Vec3, v: Vec3.Vec3): Vec3.Vec3 => {
  const along = factorAt(0)[0]
  const axis = Vec3.normalize(angular)
  if (O.isNone(axis)) return Vec3.scale(along)(v)
  const [across, around] = factorAt(Vec3.length(angular))
  const axial = Vec3.scale((along - across) * Vec3.dot(axis.value, v))(axis.value)
  return Vec3.add(Vec3.scale(across)(v), Vec3.add(axial, Vec3.scale(around)(Vec3.cross(axis.value, v))))
}

/** `V · v`. With no growth, V is the left Jacobian of the rotation. */
export const sweep = (angular: Vec3.Vec3, growth: number, v: Vec3.Vec3): Vec3.Vec3 =>
  applyFactor((angle) => meanFactor(growth, angle), angular, v)

/** `V⁻¹ · v`, for a turn of less than 2π. */
export const unsweep = (angular: Vec3.Vec3, growth: number, v: Vec3.Vec3): Vec3.Vec3 =>
  applyFactor((angle) => divide([1, 0], meanFactor(growth, angle)), angular, v)
