import { norm } from '../../algebra/norm.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import type { Jacobian } from '../types.js'
import { type Distortion, fromProfile, tilted } from './distortion.js'
import { polynomial } from './polynomial.js'
import { profileOf } from './profiles.js'
import { type Stage, stagesOf, startOf } from './stages.js'
import type { Lens } from './types.js'

/** A lens made ready for many points. */
export interface Optics {
  readonly project: (point: Vec3.Vec3) => Vec2 | undefined
  /** A direction of any length. */
  readonly unproject: (point: Vec2) => Vec3.Vec3 | undefined
  /** Asked only where `project` answers. */
  readonly jacobian: (point: Vec3.Vec3) => Jacobian
}

const flat: Optics = {
  project: (p) => (p[2] > 0 ? [p[0] / p[2], p[1] / p[2]] : undefined),
  unproject: (m) => [m[0], m[1], 1],
  jacobian: ([x, y, z]) => [
    [1 / z, 0, -x / z / z],
    [0, 1 / z, -y / z / z],
  ],
}

const angular: Optics = {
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

/** A little over π, to let the very edge of the image through, which rounding may put just outside. */
export const PANORAMA_EDGE = 3.14159265359

const equirectangular: Optics = {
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

const through = (start: Optics, distortion: Distortion): Optics => ({
  project: (point) => {
    const m = start.project(point)
    return m && distortion.distort(m)
  },
  unproject: (point) => {
    const m = distortion.undistort(point)
    return m && start.unproject(m)
  },
  jacobian: (point) => {
    const [ofA, ofB] = start.jacobian(point)
    const slope = distortion.slope(start.project(point)!)
    const mix = (a: number, b: number): Vec3.Vec3 => Vec3.add(Vec3.scale(a)(ofA), Vec3.scale(b)(ofB))
    return [mix(slope[0], slope[1]), mix(slope[2], slope[3])]
  },
})

const distortionOf = (stage: Stage): Distortion => {
  if (stage.kind === 'terms') return polynomial(stage)
  return stage.kind === 'tilt' ? tilted(stage.tilt) : fromProfile(profileOf(stage))
}

export const opticsOf = (lens: Lens): Optics =>
  stagesOf(lens).map(distortionOf).reduce(through, { flat, angular, equirectangular }[startOf(lens)])
