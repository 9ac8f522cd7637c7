// The two ways from directions to a plane that most lenses start with.
import { norm } from '../../algebra/norm.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Optics } from './optics.js'

export const flat: Optics = {
  project: (p) => (p[2] > 0 ? [p[0] / p[2], p[1] / p[2]] : undefined),
  unproject: (m) => [m[0], m[1], 1],
  jacobian: ([x, y, z]) => [
    [1 / z, 0, -x / z / z],
    [0, 1 / z, -y / z / z],
  ],
}

export const angular: Optics = {
  project: (p) => {
    const aside = norm(p[0], p[1])
    if (aside === 0) return p[2] > 0 ? [0, 0] : undefined
    const factor = Math.atan2(aside, p[2]) / aside
    return [p[0] * factor, p[1] * factor]
  },
  unproject: (m) => {
    const angle = norm(m[0], m[1])
    const factor = angle === 0 ? 1 : Math.sin(angle) / angle
    return angle <= Math.PI ? [m[0] * factor, m[1] * factor, Math.cos(angle)] : undefined
  },
  jacobian: (p) => {
    const aside = norm(p[0], p[1])
    if (aside === 0) return flat.jacobian(p)
    const [x, y, square] = [p[0] / aside, p[1] / aside, Vec3.lengthSquared(p)]
    const across = Math.atan2(aside, p[2]) / aside
    const extra = p[2] / square - across
    return [
      [across + extra * x * x, extra * x * y, -p[0] / square],
      [extra * x * y, across + extra * y * y, -p[1] / square],
    ]
  },
}
